"""A paper that the package has never heard of: its table, its notebooks and its summary."""

import shutil
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import yaml

from mrfo_core import execution, replication
from mrfo_core.folders.starter import write_starter
from mrfo_core.notebook import Section
from mrfo_core.study.config import read_config, read_study

ROOT = Path(__file__).parents[2]


@pytest.fixture
def grey(tmp_path, monkeypatch):
    """A folder with our configuration and the example, and a function that edits the study."""
    shutil.copytree(ROOT / "config", tmp_path / "config")
    shutil.copytree(ROOT / "data/published", tmp_path / "data/published")
    shutil.copy(ROOT / "Snakefile", tmp_path)
    (tmp_path / "notebooks").symlink_to(ROOT / "notebooks")
    write_starter(tmp_path, "grey", "paper")
    monkeypatch.chdir(tmp_path)

    def edited(table=None, experiment=(), **fields):
        file = tmp_path / "config/studies/grey.yaml"
        study = yaml.safe_load(file.read_text()) | fields
        study["experiments"]["classical"].update(experiment)
        file.write_text(yaml.safe_dump(study))
        if table:
            (tmp_path / "data/published/grey.csv").write_text(table)
        return read_config(tmp_path, {"studies": ["grey"]})

    return edited


def cells_of(config):
    return replication.read_printed(Path.cwd(), "grey", config)


def test_the_example_is_read_whole_and_its_impossible_spreads_are_flagged(grey):
    cells = cells_of(grey()).set_index(["problem", "algorithm", "statistic"])
    assert len(cells) == 23 * 4
    assert cells.loc[("classical/F8", "GWO", "mean"), ["dim", "printed", "flag"]].tolist() == [
        30,
        "-6123.1",
        "",
    ]
    assert cells.loc[("classical/F8", "GWO", "std"), "note"] == "It cannot be negative."
    assert cells.loc[("classical/F1", "GWO", "std"), "flag"] == "impossible"  # 6e-5 about a mean of 7e-28
    assert cells.loc[("classical/F5", "GWO", "std"), "flag"] == ""


@pytest.mark.parametrize(
    ("table", "experiment", "complaint"),
    [
        ("F,GWO,GSAA\nF1,1,2\nF2,1,2\n", {}, "no column 'GSAA'. Did you mean.*GSA"),
        ("F,GWO\nF1,1\nF24,1\n", {}, "row 3: no experiment runs F24"),
        ("F,GWO\nF1,1\nf01,2\n", {}, "second mean of GWO"),
        ("F,GWO\nF1,1\nF2,1\n", {"problems": [{"names": "classical/F1-F2", "dims": [5, 9]}]}, "any of 2"),
        ("F,GWO\nF1,1\nF2,1\n", {"problems": [{"names": "cec2022/F1-F2", "dims": [10]}]}, "printed_errors"),
        (None, {"printed": "nowhere.csv"}, "line .*there is no nowhere.csv"),
    ],
)
def test_a_table_that_does_not_fit_its_experiment_is_refused(grey, table, experiment, complaint):
    with pytest.raises(ValueError, match=complaint):
        cells_of(grey(table, experiment))


def test_errors_and_quoted_columns(grey):
    cec = {"problems": [{"names": "cec2022/F1-F2", "dims": [10]}], "printed_errors": True, "quoted": ["Odd"]}
    cells = cells_of(grey("F,gwo,Odd\n1,1.0,3\n2,2.0,4\n", cec))
    assert set(cells["statistic"]) == {"mean_error"} and set(cells["flag"]) == {""}
    assert list(cells["algorithm"].unique()) == ["GWO", "Odd"]


def test_a_table_that_says_it_holds_errors_is_read_as_errors(grey):
    cells = cells_of(grey("F,Algorithm,Mean error\nF1,GWO,1e-27\nF8,GWO,6446.4\n"))
    assert cells["statistic"].tolist() == ["mean_error"] * 2


def test_round_off_and_a_spreadsheets_zeros_do_not_count_against_a_paper(grey):
    cells = cells_of(grey("F,GWO\nF1,1.25e-3\nF3,2300\nF5,26.8\nF18,2.99999999999992\n"))
    assert set(cells["flag"]) == {""}
    assert replication.half_unit(cells.set_index("problem").loc["classical/F3", "printed"]) == 5


def test_a_table_that_no_experiment_names_is_not_ignored(grey):
    config, file = grey(), Path("config/studies/grey.yaml")
    file.write_text(file.read_text().replace("    printed: data/published/grey.csv\n", ""))
    with pytest.raises(ValueError, match=r"no experiment of grey reads data/published/grey\.csv"):
        execution.check_studies(Path.cwd(), config, {"grey": read_study(Path.cwd(), "grey", config)})


def test_its_notebooks_and_comparisons_follow_from_its_files(grey):
    def planned(config):
        study = read_study(Path.cwd(), "grey", config)
        execution.check_studies(Path.cwd(), config, {"grey": study})
        return study, [name for _, name in execution.notebooks_for(Path.cwd(), config, {"grey": study})]

    study, notebooks = planned(grey())
    assert (list(study.experiments), notebooks) == (["classical"], ["classical", "summary"])

    claim = {
        "label": "First",
        "claim": "First.",
        "place": "",
        "test": "ranks_first",
        "experiment": "classical",
    }
    Path("data/published/grey.yaml").write_text(yaml.safe_dump({"claims": {"first": claim}}))
    study, notebooks = planned(config := grey(base="PSO"))
    assert notebooks == ["classical", "summary", "claims"]
    added = [each for each in study.experiments.values() if each.section == "summary"]
    assert len(added) == len(config["comparisons"])
    assert all(each.labels[:2] == ["GWO", "PSO"] for each in added)


DESIGNS = """paper,table,problem,variant,algorithm,x,reported,note
grey,5,engineering/spring,standard,GWO,0.05169 0.356737 11.28885,0.012660,Größe
"""
CELLS = """table,problem,dim,algorithm,statistic,value,note,flag,printed,variant,scope
classical,classical/F5,30,GWO,mean,26.8,Größe,,26.80,standard,
"""
SAVED_AS = {
    "semicolons": lambda text: text.replace(",", ";").encode(),
    "cp1252": lambda text: text.encode("cp1252"),
    "Unicode text": lambda text: text.replace(",", "\t").encode("utf-16"),
    "spaces and empty rows": lambda text: f"\n{text.replace(',', ', ')},,,\n".encode(),
    "capitals": lambda text: text.replace("table", "Table").replace("grey", "Grey").encode(),
    "a title and short rows": lambda text: ("My numbers\n" + text.replace(",\n", "\n")).encode(),
}


@pytest.mark.filterwarnings("ignore:the text was read as cp1252")
@pytest.mark.parametrize("saved", SAVED_AS.values(), ids=SAVED_AS)
def test_designs_and_cells_are_read_as_spreadsheets_save_them(grey, saved):
    config = grey()
    Path("data/published/designs.csv").write_bytes(saved(DESIGNS))
    Path("data/published/grey.csv").write_bytes(saved(CELLS))
    assert "designs" in read_study(Path.cwd(), "grey", config).notebooks
    designs = replication.audit_designs("grey")
    assert designs[["reported", "note"]].to_numpy().tolist() == [["0.012660", "Größe"]]
    assert cells_of(config)[["printed", "note", "scope"]].to_numpy().tolist() == [["26.80", "Größe", ""]]


@pytest.mark.parametrize(
    ("old", "new", "complaint"),
    [
        ("paper,", "study,", "designs.csv lacks the columns paper"),
        ("Größe", "a comma, unquoted", "designs.csv, row 2: it has more cells than the header"),
        ("0.012660", '"0,012660"', "designs.csv, row 2: '0,012660' is not a printed number"),
        (" 11.28885", "", "designs.csv, row 2: engineering/spring takes an array of shape"),
        ("spring", "sprung", "designs.csv, row 2: unknown .*'sprung'"),
    ],
)
def test_a_faulty_design_is_refused_by_its_row(grey, old, new, complaint):
    Path("data/published/designs.csv").write_text(DESIGNS.replace(old, new), encoding="utf-8")
    with pytest.raises(ValueError, match=complaint):
        replication.audit_designs("grey")


def invented_runs(section, experiment):
    """GWO's errors are a tenth of the others', except that it has no lead where the optimum is shifted."""
    experiment = section.study.experiments[getattr(experiment, "name", experiment)]
    rows = [
        (label, case.name, case.shift or "standard", problem.dim, run, problem.f_opt, problem.f_opt + error)
        for case in experiment.cases
        if (problem := case._replace(shift=None).build())
        for label in experiment.labels
        for run, scatter in enumerate(np.linspace(1, 1.1, 6))
        if (error := scatter * {"GWO": 1e6 if case.shift else 1e5, "random": 1e7}.get(label, 1e6))
    ]
    runs = pd.DataFrame(rows, columns=["algorithm", "problem", "variant", "dim", "run", "f_opt", "fun"])
    budget = {name: getattr(experiment, name) for name in ("pop_size", "max_iter", "max_evals", "penalty")}
    return runs.assign(feasible=True, **budget)


@pytest.fixture
def invented(monkeypatch):
    monkeypatch.setattr(Section, "runs", invented_runs)
    monkeypatch.setattr(replication, "printed_against_ours", lambda *data: data)


@pytest.mark.parametrize(
    ("fields", "answers"),
    [
        ({}, ["Yes", "Does not apply", "Does not apply", "Does not apply"]),
        ({"base": "PSO"}, ["Yes", "Yes", "On competition benchmarks", "Does not apply"]),
    ],
)
def test_the_summary_answers_the_questions_that_apply(grey, invented, play, fields, answers):
    grey("F,GWO\n" + "".join(f"F{number},1.05e5\n" for number in range(1, 8)), **fields)
    summary = play("summary", root=Path.cwd(), paper="grey", alpha=0.001)
    assert summary.tables["answers"]["answer"].tolist() == answers
    opening = "\n".join(summary.names["parts"])
    assert opening.startswith(
        "# GWO, by Mirjalili et al. (2014)\n> **Not the default analysis:** alpha = 0.001"
    )
    assert ("99.9% interval" in opening) == bool(fields)


def test_a_large_gain_on_a_few_functions_is_not_called_none(grey, invented, play):
    def on_two_functions(runs):
        ties = (runs["algorithm"] == "GWO") & ~runs["problem"].isin(["classical/F5", "classical/F8"])
        behind = np.where(ties, 10, 0.01 ** (runs["algorithm"] == "GWO"))
        errors = (runs["fun"] - runs["f_opt"]) * np.where(runs["variant"] == "standard", behind, 1)
        return runs.assign(fun=runs["f_opt"] + errors)

    grey(base="PSO")
    summary = play("summary", root=Path.cwd(), invent=on_two_functions, paper="grey")
    assert summary.tables["answers"]["answer"][2].startswith("No clear gain")
    assert "ten times lower on 2 of the 13" in summary.tables["verdict"]["sentence"][2]


def test_the_comparisons_have_one_budget_and_need_every_kind_of_problem(grey, invented, play):
    study = read_study(Path.cwd(), "grey", grey(base="PSO"))
    added = [each for each in study.experiments.values() if each.section == "summary"]
    assert {(each.max_evals, each.pop_size) for each in added} == {(100_000, 50)}  # as the manual says

    file = Path("config/config.yaml")
    file.write_text(file.read_text().replace("fair/engineering, ", ""))
    with pytest.raises(ValueError, match="need design problems too"):
        play("summary", root=Path.cwd(), paper="grey")


def test_another_reading_is_judged_against_the_same_table(grey, invented):
    grey("F,GWO\nF1,1.05e6\nF2,1.05e6\n")
    file = Path("config/studies/grey.yaml")
    study = yaml.safe_load(file.read_text())
    for section, label in {"readings": "mine", "as_printed": "GWO-as-printed"}.items():
        other = {"section": section, "algorithms": [{"label": label, "method": "GWO"}]}
        study["experiments"][section.replace("_", "-")] = study["experiments"]["classical"] | other
    file.write_text(yaml.safe_dump(study, sort_keys=False))
    judged = replication.variant_means(Section("summary", "grey"))
    assert judged.query("role in ['candidate', 'as printed']")["verdict"].tolist() == ["reproduced"] * 4
    assert judged.query("role == 'our reading'")["verdict"].tolist() == ["different"] * 2
