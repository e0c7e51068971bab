"""A paper's optional files in `data/published`: `NAME.yaml` for its claims, and `designs.csv`."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

from mrfo_core.study.yaml_files import checked, read_yaml

if TYPE_CHECKING:
    import pandas as pd

_DESIGN_COLUMNS = ("paper", "table", "problem", "variant", "algorithm", "x", "reported", "note")


@dataclass(frozen=True)
class Notes:
    """`schema.yaml` describes the fields."""

    path: Path
    claims: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)
    open_points: list[str] = field(default_factory=list)
    remarks: Mapping[str, str] = field(default_factory=dict)


def read_notes(root: Path, paper: str) -> Notes:
    path = root / "data" / "published" / f"{paper}.yaml"
    return Notes(path, **checked(read_yaml(path), "notes", path)) if path.is_file() else Notes(path)


def read_designs(paper: str | None = None, folder: str | Path = "data/published") -> "pd.DataFrame":
    """The designs of one paper, or of all, by their rows in the file. They are text, since digits matter."""
    import pandas as pd  # slow, and only a paper needs it

    from mrfo_core.results.fixed_columns import read_columns

    path = Path(folder) / "designs.csv"
    if not path.is_file():
        return pd.DataFrame(columns=list(_DESIGN_COLUMNS), dtype=str)
    designs = read_columns(path, _DESIGN_COLUMNS)
    designs = designs.assign(paper=designs["paper"].str.lower()).replace({"variant": {"": "standard"}})
    return designs if paper is None else designs[designs["paper"] == paper.lower()]


def notebooks_of_paper(root: Path, paper: str) -> list[str]:
    """Its summary, and the notebooks on its claims and its designs if it has any."""
    designs = read_designs(paper, root / "data" / "published")
    has = {"claims": len(read_notes(root, paper).claims), "designs": len(designs)}
    return ["summary", *filter(has.get, has)]
