"""A paper's printed numbers as a table with one row a cell. `data/published/README.md` has the columns."""

from decimal import Decimal, InvalidOperation
from pathlib import Path

import numpy as np
import pandas as pd

from mrfo_core.results.fixed_columns import read_columns

FLAGS = ("doubtful", "impossible")

OBJECTIVE_VALUES = ("best", "mean", "worst")
SUMMARIES = (*OBJECTIVE_VALUES, "std", "mean_error", "mse")
RANKS = ("rank", "mean_rank", "overall_rank")
PAIRWISE_TESTS = ("p_value", "r_plus", "r_minus", "outcome", "wins", "ties", "losses")
OMNIBUS_TESTS = ("friedman_chi2", "friedman_p", "iman_davenport_f", "iman_davenport_p")
STATISTICS = SUMMARIES + RANKS + PAIRWISE_TESTS + OMNIBUS_TESTS + ("optimum",)
#: The words under which saved tables show the statistics. A paper's "Std" may be a variance, hence "spread".
KINDS = {name: name.replace("_", " ") for name in STATISTICS} | {
    "std": "spread",
    "mse": "mean-square error",
    "p_value": "p-value",
    "r_plus": "R+",
    "r_minus": "R-",
    "friedman_chi2": "Friedman's χ²",
    "friedman_p": "Friedman's p",
    "iman_davenport_f": "Iman and Davenport's F",
    "iman_davenport_p": "Iman and Davenport's p",
}

COLUMNS = (
    *("table", "problem", "dim", "algorithm", "statistic", "value"),
    *("note", "flag", "printed", "variant", "scope"),
)


def read_cells(path: Path) -> pd.DataFrame:
    cells = read_columns(path, COLUMNS).reset_index(drop=True)
    for name, allowed in (("statistic", STATISTICS), ("flag", ("", *FLAGS))):
        if unknown := sorted(set(cells[name]) - set(allowed)):
            raise ValueError(f"{path} has the unknown {name} {unknown[0]!r}: choose from {allowed}")
    try:
        values = [float(text) for text in cells["value"]]
        dims = pd.array([int(text) if text else None for text in cells["dim"]], dtype="Int64")
    except ValueError as error:
        raise ValueError(f"{path} has a value or dim that is not a number: {error}") from None
    return cells.assign(value=np.array(values, dtype=float), dim=dims)


def as_printed_cells(numbers: pd.DataFrame) -> pd.DataFrame:
    """Complete a table of printed `numbers` with the other columns that `judge` and `flag_impossible` read.

    It has one row a number, with our names in `problem`, `algorithm` and `statistic`, its `dim`, and its
    digits as text in `printed`. The `variant` of a problem is "standard" unless given.
    """
    defaults = {"table": "", "note": "", "flag": "", "variant": "standard", "scope": ""}
    cells = numbers.assign(**{name: value for name, value in defaults.items() if name not in numbers})
    cells = cells.assign(value=cells["printed"].map(float))[list(COLUMNS)]
    return cells.astype(dict.fromkeys(COLUMNS, str) | {"value": float, "dim": "Int64"})


def half_unit(printed: str) -> float:
    """Return half a unit of the last digit of the text `printed`: 0.005 for "1.25", 50 for "-1.26E+04".

    A zero is exact, since the papers print every small number with an exponent, unless it has a negative
    exponent itself: "0e-4" stands for a zero in a table of four decimals. Inf and NaN are exact.
    """
    if not isinstance(printed, str):
        raise TypeError(f"printed must be text, since a {type(printed).__name__} has no last digit")
    try:
        number = Decimal(printed)
    except InvalidOperation:
        raise ValueError(f"{printed!r} is not a printed number") from None
    last_digit = number.as_tuple().exponent
    if isinstance(last_digit, str) or (number.is_zero() and "e-" not in printed):
        return 0.0
    return float(f"5e{last_digit - 1}")


def half_units(cells: pd.DataFrame) -> pd.Series:
    """The `half_unit` of each cell."""
    return cells["printed"].map(half_unit).astype(float)  # with no rows it would stay text
