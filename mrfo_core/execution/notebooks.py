"""Executing a notebook with papermill, and the copy of it that is published."""

import copy
import json
from collections.abc import Mapping
from functools import partial
from pathlib import Path
from typing import Any

import nbformat
import papermill

from mrfo_core.execution import links, sources
from mrfo_core.execution.kernels import OwnKernel
from mrfo_core.execution.settings import assign, read_record, write_record
from mrfo_core.files.markdown import as_text
from mrfo_core.study.config import Experiment, notebook_config, read_study


def execute_notebook(
    template: str | Path,
    output: str | Path,
    paper: str,
    protocol: str,
    choices: Mapping[str, Any] | None = None,
    kernel: type[OwnKernel] = OwnKernel,
    outputs: str = "sections",
) -> None:
    """Execute it with those of `choices` that its parameter cell declares.

    A notebook with the parameter `experiment` is executed for each: see `executed_copies`. Its figures and
    tables go to the folder `outputs` of `results/PROTOCOL`.
    """
    template, output = Path(template), Path(output)
    root, source = template.resolve().parents[1], nbformat.read(template, as_version=4)
    copies: dict[Path, Experiment] = {}
    name, declared = template.name.partition(".")[0], sources.parameters(template)
    sources.check_has_parameters(template)
    given = {"paper": paper, "protocol": protocol, **(choices or {})}
    # The kernel runs this before the first cell, so it stands in no notebook.
    start = f"import {assign.__module__}; {assign.__module__}.assign{outputs, name, paper, protocol}"
    if "experiment" in declared:
        study = read_study(root, paper, notebook_config(root, protocol) | {"protocol": protocol})
        for each in (each for each in study.experiments.values() if name in each.sections):
            copies[output.with_suffix(f".{each.name}.ipynb") if copies else output] = each
        for stale in set(executed_copies(output)[1:]) - set(copies):
            stale.unlink()
    for path in copies or [output]:
        notebook, experiment = copy.deepcopy(source), copies.get(path)
        parameters = {key: value for key, value in given.items() if key in declared}
        if experiment:
            parameters["experiment"] = experiment.name
            notebook.metadata["experiment"] = experiment.title
        links.move_text(notebook, template.resolve().parent, path.resolve().parent)
        if len(copies) > 1:
            notebook.cells.insert(1, _signpost(copies, path))
        executed = papermill.execute_notebook(
            notebook,
            path,
            parameters=parameters,
            kernel_name="python3",
            language="python",
            kernel_manager_class=kernel,
            extra_arguments=[f"--IPKernelApp.exec_lines={start}"],
            progress_bar=False,
            request_save_on_cell_execute=False,
        )
        links.move_outputs(executed, Path.cwd(), path.resolve().parent)
        _open_with_verdict(executed)
        nbformat.write(executed, path)
    folder = root / "results" / protocol / outputs / paper / name
    write_record(folder, read_record(folder)["settings"], source=sources.code_digest(template))


def executed_copies(first: Path) -> list[Path]:
    """`SECTION.ipynb`, and `SECTION.EXPERIMENT.ipynb` beside it for each experiment after the first."""
    return [first, *sorted(first.parent.glob(f"{first.stem}.*.ipynb"))]


def publishable(executed: str | Path, protocol: str = "archive") -> str:
    """The notebook without timings or paths. It shows the values it ran with, and reads `protocol`'s runs."""
    notebook = nbformat.read(executed, as_version=4)
    values = notebook.metadata.pop("papermill")["parameters"] | {"protocol": protocol}
    notebook.metadata.language_info = {"name": "python"}
    notebook.cells = [cell for cell in notebook.cells if not _has_tag(cell, "injected-parameters")]
    for number, cell in enumerate(notebook.cells):
        tags = cell.metadata.get("tags", [])
        cell.id, cell.metadata = f"cell-{number}", {"tags": tags} if tags else {}
        if "parameters" in tags:
            cell.source = _with_values(cell.source, values)
    folder = Path(executed).resolve().parent
    place = partial(links.committed_place, results=folder.parents[1])
    links.move_text(notebook, folder, place(folder), place)
    links.move_outputs(notebook, folder, place(folder), place)
    return nbformat.writes(notebook) + "\n"


def _open_with_verdict(notebook: Any) -> None:
    """What the cell tagged `opening` shows takes the place of the title, so that no code comes before it."""
    for cell in (cell for cell in notebook.cells if _has_tag(cell, "opening")):
        notebook.cells[0].source = cell.outputs.pop()["data"]["text/markdown"]


def _signpost(copies: Mapping[Path, Experiment], here: Path) -> Any:
    names = [
        f"**{as_text(each.title)}**" if path == here else f"[{as_text(each.title)}]({path.name})"
        for path, each in copies.items()
    ]
    return nbformat.v4.new_markdown_cell(f"One notebook for each experiment: {' · '.join(names)}")


def _has_tag(cell: Any, tag: str) -> bool:
    return tag in cell.metadata.get("tags", [])


def _with_values(source: str, values: Mapping[str, Any]) -> str:
    """A parameter cell with other values, and its comments kept."""
    lines = source.encode().split(b"\n")  # the tree counts columns in bytes
    alone = sources.assignments(source)
    for name in (name for name in sources.names_set(source) if name in values and name not in alone):
        lines.append(f"{name} = {json.dumps(values[name], ensure_ascii=False)}".encode())
    for name, old in sorted(alone.items(), key=lambda item: -item[1].lineno):
        if name in values:
            first, last = old.lineno - 1, (old.end_lineno or old.lineno) - 1
            new = json.dumps(values[name], ensure_ascii=False).encode()
            lines[first : last + 1] = [
                lines[first][: old.col_offset] + new + lines[last][old.end_col_offset :]
            ]
    return b"\n".join(lines).decode()
