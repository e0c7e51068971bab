"""What a notebook shows and reads: names as text, links that lead to files, and tables with its settings."""

import re
import shutil
from pathlib import Path
from urllib.parse import unquote

import nbformat
import pandas as pd
import pytest
from markdown_it import MarkdownIt
from markupsafe import Markup
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output
from papermill import PapermillExecutionError

from mrfo_core import plots
from mrfo_core.execution import notebooks
from mrfo_core.execution.contents import notebooks_read
from mrfo_core.execution.publish import publish
from mrfo_core.notebook import Section
from mrfo_core.phrases import spans

ROOT = Path(__file__).parents[2]
NAMES = ["<b>50%</b>", "my_*own*_ $x$", "[a](https://b.example) `c` \\ &amp;"]
STUDY = f"""
title: Mine
experiments:
  first: &first
    title: <i>First</i> *of* two
    section: cec
    problems: [{{names: cec2017/F1, dims: [10]}}]
    algorithms: [{", ".join(f"{{label: '{name}', method: DE}}" for name in NAMES)}]
    pop_size: 10
    runs: 2
    max_iter: 2
  second: *first
"""


@pytest.fixture
def shown(tmp_path, monkeypatch):
    """The Markdown that is displayed, in a folder with the study `mine`."""
    (tmp_path / "config/studies").mkdir(parents=True)
    shutil.copy(ROOT / "config/config.yaml", tmp_path / "config")
    config = tmp_path / "config/config.yaml"
    config.write_text(re.sub(r"(?m)^studies: .*", "studies: [mine]", config.read_text()))
    (tmp_path / "config/studies/mine.yaml").write_text(STUDY)
    (tmp_path / "notebooks").mkdir()
    monkeypatch.chdir(tmp_path)
    texts = []

    def display(thing):
        texts.extend([thing.data] if hasattr(thing, "_repr_markdown_") else [])

    monkeypatch.setattr("mrfo_core.notebook.section.display", display)
    return texts


@pytest.mark.parametrize("name", NAMES)
def test_a_name_stays_text_in_sentences_and_captions(shown, name):
    section = Section("cec", "mine", "full", "")
    section.conclude(f"**{name}** leads, at `alpha` < 1.")
    section.figure(plots.new_figure(20, 20), "picture", f"{name} alone.")
    sentence, caption = (Markup(MarkdownIt().render(text)) for text in shown)
    assert sentence.striptags() == f"{name} leads, at alpha < 1."
    assert re.findall(r"<(\w+)", sentence) == ["p", "strong", "code"]
    assert caption.striptags().startswith(f"<i>First</i> *of* two: {name} alone.")


def test_links_lead_to_the_files(shown, monkeypatch):
    monkeypatch.chdir("notebooks")  # as in Jupyter
    section, table = (
        Section("cec", "mine", "full", "second"),
        pd.DataFrame({"name": ["NA"], "χ": [0.1 + 0.2]}),
    )
    section.table(table, "values", "values.")
    section.figure(plots.new_figure(20, 20), "picture", "a picture.")
    files = [Path(unquote(link)) for link in re.findall(r"\]\((.+?)\)", " ".join(shown))]
    assert [file.suffix for file in files if file.is_file()] == [".csv", ".tex", ".pdf", ".png"]


def test_the_workflow_executes_a_copy_for_each_experiment_and_its_links_follow_it(shown, monkeypatch):
    def execute(notebook, path, parameters, **_):
        link = new_output("display_data", {"text/markdown": "[CSV](results/full/sections/mine/cec/t.csv)"})
        next(cell for cell in notebook.cells if cell.source == "shows").outputs = [link]
        notebook.metadata["papermill"] = {"parameters": parameters}
        return notebook

    monkeypatch.setattr("papermill.execute_notebook", execute)
    cells = [new_code_cell('experiment = ""', metadata={"tags": ["parameters"]})]
    cells += [
        new_markdown_cell("[a](../docs/page.md#b) [c](all/d.ipynb) [e](https://f)"),
        new_code_cell("shows"),
    ]
    nbformat.write(new_notebook(cells=cells), "notebooks/cec.ipynb")
    first = Path("results/full/notebooks/mine/cec.ipynb")
    first.parent.mkdir(parents=True)
    first.with_name("cec.removed.ipynb").touch()

    notebooks.execute_notebook("notebooks/cec.ipynb", first, "mine", "full")
    _, second = notebooks.executed_copies(first)
    parameters, signpost, *rest = nbformat.reads(notebooks.publishable(second), 4).cells
    assert parameters.source == 'experiment = "second"' and "](cec.ipynb)" in signpost.source
    assert rest[0].source == "[a](../../docs/page.md#b) [c](../all/d.ipynb) [e](https://f)"
    assert rest[-1].outputs[0].data["text/markdown"] == "[CSV](../../data/tables/mine/cec/t.csv)"


def test_a_notebook_of_no_study_is_given_no_paper(shown, monkeypatch):
    given = []
    monkeypatch.setattr(
        "papermill.execute_notebook", lambda it, _, parameters, **__: given.append(parameters) or it
    )
    cells = [new_code_cell("alpha = 0.05", metadata={"tags": ["parameters"]})]
    nbformat.write(new_notebook(cells=cells), "notebooks/plain.ipynb")
    notebooks.execute_notebook("notebooks/plain.ipynb", "plain.ipynb", "all", "full", {"alpha": 0.1})
    assert given == [{"alpha": 0.1}]


def test_parameters_that_share_a_line_are_set_too(shown, monkeypatch):
    def execute(notebook, path, parameters, **_):
        notebook.metadata["papermill"] = {"parameters": parameters}
        return notebook

    monkeypatch.setattr("papermill.execute_notebook", execute)
    cells = [new_code_cell("alpha, floor = 0.05, 1e-8", metadata={"tags": ["parameters"]})]
    nbformat.write(new_notebook(cells=cells), "notebooks/plain.ipynb")
    notebooks.execute_notebook("notebooks/plain.ipynb", "plain.ipynb", "all", "full", {"alpha": 0.1})
    values = {}
    exec(nbformat.reads(notebooks.publishable("plain.ipynb"), 4).cells[0].source, values)
    assert (values["alpha"], values["floor"]) == (0.1, 1e-8)


def test_a_notebook_waits_for_those_whose_tables_it_reads(shown):
    cells = [new_code_cell('%time\nsection = Section("summary", paper, reads=["claims", "*/bias"])')]
    nbformat.write(new_notebook(cells=cells), "notebooks/summary.ipynb")
    pairs = [("mrsa", "claims"), ("iroa", "claims"), ("fair", "bias"), ("mrsa", "cec"), ("mrsa", "summary")]
    assert notebooks_read(Path(), "mrsa", "summary", pairs) == [("mrsa", "claims"), ("fair", "bias")]


def test_a_table_that_is_not_declared_is_refused(shown):
    with pytest.raises(ValueError, match=r'reads=\["fair/claims"\]'):
        Section("summary", "mine", "full", reads=["claims"]).read_table("claims", "claims", "fair")


LEVEL = """
import pandas as pd
from mrfo_core.notebook import Section

section = Section("level", paper, protocol)
section.check(alpha=alpha)
section.table(pd.DataFrame({"name": ["NA"], "value": [alpha + 0.2]}), "value", "A value.")
"""


@pytest.mark.slow
def test_a_table_is_read_as_made_with_the_readers_settings_whatever_was_saved_by_hand(shown):
    def write_source(alpha, code):
        first = new_code_cell(f"paper = protocol = ''\nalpha = {alpha}", metadata={"tags": ["parameters"]})
        nbformat.write(new_notebook(cells=[first, new_code_cell(code)]), "notebooks/level.ipynb")

    def read(**settings):
        section = Section("reader", "mine", "full", reads=["level"])
        section.check(**settings)
        return section.read_table("level", "value").to_numpy().tolist()

    write_source(0.05, LEVEL)
    executed = Path("results/full/notebooks/mine/level.ipynb")
    executed.parent.mkdir(parents=True)
    notebooks.execute_notebook("notebooks/level.ipynb", executed, "mine", "full")
    assert read(alpha=0.05, floor=1) == [["NA", 0.25]]  # `level` has no floor
    publish(Path.cwd(), [executed])

    exec(LEVEL.replace("0.2", "7"), {"paper": "mine", "protocol": "full", "alpha": 0.05})  # as in Jupyter
    write_source(0.3, LEVEL)  # which also saves the source
    assert read(alpha=0.05) == [["NA", 0.25]]
    assert not Path("results/full/on-demand").exists()
    assert read(alpha=0.5) == [["NA", 0.7]]
    assert read(alpha=0.05) == [["NA", 0.25]]


def test_other_settings_are_said_at_the_top_and_in_captions(shown):
    section = Section("cec", "mine", "full", "")
    section.check(alpha=0.001, floor=1e-8, family="rival")
    section.introduce()
    section.figure(plots.new_figure(20, 20), "picture", "a picture.")
    assert len(shown) == 2 and all("alpha = 0.001; family = rival." in text for text in shown)


def test_cases_are_worded_as_ranges():
    labels = ["F1", "F3", "F4", "F5 (D=30)", "F6 (D=30)", "F7 (D=100)", "spring"]
    assert spans(labels) == "F1, F3-F4, F5-F6 (D=30), F7 (D=100), spring"


@pytest.mark.parametrize("tags", [[], ["parameter"]])
def test_a_notebook_that_has_lost_its_parameters_tag_is_refused(shown, monkeypatch, tags):
    """Its own values would replace the workflow's, so it would analyse another study, or ignore `alpha`."""
    monkeypatch.setattr("papermill.execute_notebook", lambda it, *_, **__: it)
    first = new_code_cell("paper = 'mine'\nprotocol = 'full'\nalpha = 0.05", metadata={"tags": tags})
    nbformat.write(new_notebook(cells=[first, new_code_cell(LEVEL)]), "notebooks/level.ipynb")
    with pytest.raises(ValueError, match=r"level\.ipynb has no cell with the tag `parameters`"):
        notebooks.execute_notebook("notebooks/level.ipynb", "level.ipynb", "mine", "full", {"alpha": 0.1})


@pytest.mark.slow
@pytest.mark.parametrize("arguments", ['"cec", paper, protocol', '"level", paper, "archive"'])
def test_a_notebook_in_the_workflow_cannot_save_as_another(shown, arguments):
    first = new_code_cell("paper = protocol = ''\nalpha = 0.05", metadata={"tags": ["parameters"]})
    code = new_code_cell(LEVEL.replace('"level", paper, protocol', arguments))
    nbformat.write(new_notebook(cells=[first, code]), "notebooks/level.ipynb")
    with pytest.raises(PapermillExecutionError, match=r'Write Section\("level", paper, protocol'):
        notebooks.execute_notebook("notebooks/level.ipynb", "level.ipynb", "mine", "full")
    assert not list(Path().rglob("value.csv"))
