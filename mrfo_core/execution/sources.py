"""What a source notebook declares: its parameters, and the notebooks whose tables it reads."""

import ast
import json
import re
from collections.abc import Iterable
from fnmatch import fnmatchcase
from pathlib import Path
from typing import Any

from mrfo_core.numerics.digest import text_digest


def source_file(root: Path, study: str, name: str) -> Path:
    """`notebooks/NAME.ipynb`, unless the study has its own version, `notebooks/NAME.STUDY.ipynb`."""
    own = root / "notebooks" / f"{name}.{study}.ipynb"
    return own if own.is_file() else root / "notebooks" / f"{name}.ipynb"


def code_digest(source: Path) -> str:
    """Running and saving a notebook does not change this digest. Editing its code does."""
    return text_digest(repr([code for code, _ in _code_cells(source)]))


def parameters(source: Path) -> list[str]:
    """The names that the cell tagged `parameters` sets."""
    return [name for code, tags in _code_cells(source) if "parameters" in tags for name in names_set(code)]


def names_set(code: str) -> list[str]:
    """The names that a cell assigns to, also as in `a = b = 1` and `a, b = 1, 2`."""
    names = (node for node in ast.walk(_parsed(code)) if isinstance(node, ast.Name))
    return [node.id for node in names if isinstance(node.ctx, ast.Store)]


def check_has_parameters(source: Path) -> None:
    """Without the tag, the notebook's own values would silently replace those that the workflow passes."""
    if not parameters(source) and _section_calls(source):
        raise ValueError(
            f"{source.name} has no cell with the tag `parameters`. Give that tag to the cell that sets "
            "`paper` and `protocol`. In JupyterLab, tags are in the Property Inspector"
        )


def declared_reads(source: Path) -> list[str]:
    """The list that the notebook passes to `Section` as `reads`, which must be written out."""
    given = (each.value for call in _section_calls(source) for each in call.keywords if each.arg == "reads")
    return next((list(ast.literal_eval(value)) for value in given), [])


def is_declared(reads: Iterable[str], reader: str, study: str, notebook: str) -> bool:
    """Whether `reads` covers a study's notebook. A name without a study means the `reader`'s own."""
    patterns = (each if "/" in each else f"{reader}/{each}" for each in reads)
    return any(fnmatchcase(f"{study}/{notebook}", pattern) for pattern in patterns)


def assignments(code: str) -> dict[str, ast.expr]:
    """The expression that a cell gives to each name that has a statement to itself."""
    found = {}
    for node in _parsed(code).body:
        match node:
            case ast.Assign([ast.Name(name)], value) | ast.AnnAssign(ast.Name(name), _, ast.expr() as value):
                found[name] = value
    return found


def _section_calls(source: Path) -> list[ast.Call]:
    trees = (_parsed(code) for code, _ in _code_cells(source) if re.search(r"Section\s*\(", code))
    calls = (node for tree in trees for node in ast.walk(tree) if isinstance(node, ast.Call))
    return [call for call in calls if ast.unparse(call.func).endswith("Section")]


def _parsed(code: str) -> ast.Module:
    """IPython's magics are passed over."""
    return ast.parse("\n".join("" if line.startswith(("%", "!")) else line for line in code.split("\n")))


def _code_cells(source: Path) -> list[tuple[str, Any]]:
    cells = (cell for cell in json.loads(source.read_bytes())["cells"] if cell["cell_type"] == "code")
    return [("".join(cell["source"]), cell["metadata"].get("tags", [])) for cell in cells]
