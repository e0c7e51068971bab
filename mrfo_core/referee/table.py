"""A paper's printed numbers in our terms: which function each is about, and how precise it is."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache

import numpy as np
import pandas as pd

from mrfo_core.phrases import listed, spans
from mrfo_core.problems import get_problem, list_problems
from mrfo_core.replication.means.allowances import FIXED_DIMENSION, look_like_errors, trusted_digits
from mrfo_core.replication.published import as_printed_cells
from mrfo_core.replication.reading import function_name

#: Stands for a suite, a function or an algorithm that we do not have.
NONE = "none"
SUITES = ("classical", "cec2017", "cec2020", "cec2021", "cec2021-basic", "cec2022", NONE)
#: From F2 on: how much lower a paper's numbers of the CEC2017 functions are than ours, and its optima.
_NUMBERINGS = {
    "with its withdrawn F2": (0, 0),
    "without its withdrawn F2": (1, 0),
    "without its withdrawn F2, and with optima from 100 to 2900": (1, 100),
}


@dataclass(frozen=True)
class Table:
    """One reading of a printed table.

    `cells` has the columns of `as_printed_cells`, with a `dim` of 0 where it is unknown. It adds the table's
    own `label` for the function, that label with any dimension as `function`, the digits `as_printed`, and
    `f_opt`: what the table would print for the optimum, or NaN if we do not know the function. Our runs
    fill in `verdict`, `ours_is`, `our_algorithm` and `ours`.
    """

    cells: pd.DataFrame
    errors: bool
    numbering: str
    spread: str = "std"
    #: What we assumed, and the other readings that would remove a flag, as sentences.
    notes: tuple[str, ...] = ()

    @property
    def means(self) -> pd.DataFrame:
        return self.cells[self.cells["statistic"] == "mean"]

    @property
    def known(self) -> pd.DataFrame:
        return self.cells[self.cells["f_opt"].notna()]


def readings(
    numbers: pd.DataFrame,
    suite: str,
    dim: int | None,
    names: Mapping[str, str],
    errors: bool | None,
    renumbered: bool | None,
) -> list[Table]:
    """The table under each numbering of the functions that it may follow, the likelier ones first."""
    if dim and numbers["dim"].notna().all() and dim not in (stated := sorted(set(numbers["dim"]))):
        raise ValueError(f"the table states the dimensions {listed(stated)}, but dim is {dim}")
    members = {label: _member(names.get(label, label), suite) for label in numbers["problem"].unique()}
    if unknown := [label for label, member in members.items() if member is None]:
        raise ValueError(
            f"{suite} has no function {listed(map(repr, unknown))}. Check the suite, or say what each is, as "
            f"in --name '{unknown[0]}=F1'. The name '{NONE}' stands for a function or a suite that we lack. "
            "If those are algorithms, give --wide problems"
        )
    present = set(members.values())
    if renumbered and (suite != "cec2017" or 30 in present):
        raise ValueError("only a table of cec2017 with no F30 can be renumbered, so leave that option out")
    skips_f2 = {1, 3} <= present and 2 not in present
    if renumbered is None and (suite != "cec2017" or 30 in present or skips_f2):
        renumbered = False
    tables = []
    for numbering, (shift, drop) in _NUMBERINGS.items():
        if renumbered in (None, bool(shift)):
            ours = {label: f"{suite}/F{k + shift * (k > 1)}" for label, k in members.items() if k}
            table = _table(numbers, ours, dim or 0, errors, numbering, drop)
            tables += [] if drop and table.errors else [table]
    # A table that runs from F2 to F29 was most likely renumbered.
    return [*tables[1:], tables[0]] if renumbered is None and {2, 29} <= present else tables


def _member(label: str, suite: str) -> int | None:
    """The function's number in the suite, 0 if it is said to be none of ours, or None if that is unclear."""
    if NONE in (suite, label.casefold()):
        return 0
    name = function_name(re.sub(rf"^({suite}|c(ec)?[ _-]?(20)?{suite[5:7]})[ _/-]+", "", label, flags=re.I))
    return int(name[1:]) if f"{suite}/{name.upper()}" in list_problems() else None


def _table(
    numbers: pd.DataFrame, ours: Mapping[str, str], dim: int, errors: bool | None, numbering: str, drop: int
) -> Table:
    spread = "variance" if {"std", "variance"} & set(numbers["statistic"]) == {"variance"} else "std"
    dims, optima = zip(*map(_case, numbers["problem"].map(ours), numbers["dim"].fillna(dim)), strict=True)
    cells = numbers.replace({"problem": ours, "statistic": {spread: "std"}})
    cells = as_printed_cells(cells.assign(dim=dims, printed=trusted_digits(numbers)))
    cells = cells.assign(label=numbers["problem"], as_printed=numbers["printed"], row=numbers["row"])
    cells = cells.assign(verdict="not rerun", ours_is="", our_algorithm=None, ours=np.nan)
    cells["f_opt"] = np.array(optima) - drop * (cells["problem"] != "cec2017/F1")
    several = cells.groupby("label")["dim"].transform("nunique") > 1
    cells["function"] = cells["label"].mask(several, cells["label"] + " D=" + cells["dim"].astype(str))
    for cell in cells[cells.duplicated(["problem", "dim", "algorithm", "statistic"])].itertuples():
        raise ValueError(
            f"row {cell.row} has a second {cell.statistic} of {cell.algorithm} on {cell.function}. "
            "Check one table at a time, or give it a column of dimensions"
        )
    notes = []
    if errors is None:
        means = cells[(cells["statistic"] == "mean") & (cells["f_opt"].abs() > 0)]
        says_so = len(means) > 0 and (numbers.loc[means.index, "f_opt"] == 0).all()
        if errors := bool(says_so or look_like_errors(means)):
            notes.append("We read the numbers as errors, f − f*, and not as values (--no-errors).")
    if len(unknown := cells.loc[cells["f_opt"].isna(), "function"].unique()):
        notes.append(f"Fewer checks apply to {spans(unknown)}, for want of a known function or dimension.")
    if errors:
        cells["f_opt"] = cells["f_opt"].mask(cells["f_opt"].notna(), 0.0)
    return Table(cells, bool(errors), numbering, spread, tuple(notes))


@cache
def _case(name: str | float, dim: int) -> tuple[int, float]:
    """A function's dimension and optimum. Classical F8's optimum is unknown if its dimension is."""
    if name in FIXED_DIMENSION:
        return get_problem(str(name)).dim, get_problem(str(name)).f_opt
    if not isinstance(name, str) or (name, dim) == ("classical/F8", 0):
        return dim, np.nan
    return dim, get_problem(name, dim or None).f_opt
