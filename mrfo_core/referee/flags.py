"""Can these numbers be? The flags of a study's printed numbers, and the readings that would remove them."""

from dataclasses import replace

import numpy as np
import pandas as pd

from mrfo_core.phrases import spans
from mrfo_core.referee.table import Table
from mrfo_core.replication.means.allowances import flag_with_allowances
from mrfo_core.replication.means.possible import BELOW_OPTIMUM

#: If the number of runs is not given, a deviation is flagged only if none of these could give it.
USUAL_RUNS = (100, 50, 30, 25, 20, 15, 10)
#: A flag that recurs on this many functions is taken for a convention of the table.
RECURRING = 3
#: Logarithms of errors lie between that of the least float and that of the greatest value of any function.
LOGARITHMS = (-750, 50)


def flagged(table: Table, runs: int | None) -> Table:
    """The table with each cell's `flag` and `note`, and with the readings that would remove a flag."""
    cells, notes, spread = _impossible(table, runs, table.spread), list(table.notes), table.spread

    def excuse(where: pd.Series, reason: str) -> None:
        cells.loc[where, ["flag", "note"]] = "doubtful", reason

    wide = _wrong_spreads(cells)
    if wide.any() and spread == "std" and not _wrong_spreads(_impossible(table, runs, "variance")).any():
        if cells.loc[wide, "function"].nunique() >= RECURRING and cells.loc[wide, "algorithm"].nunique() > 1:
            excuse(wide, "It is possible only as a variance, so we read all the deviations as variances.")
            spread = "variance"
        else:
            notes.append("If the deviations are really variances, none is too wide or too narrow.")

    low = cells["note"] == BELOW_OPTIMUM
    cells.loc[low, "note"] = [f"It lies below the optimum, {it:.10g}." for it in cells.loc[low, "f_opt"]]
    means = cells.assign(low=low)[cells["statistic"] == "mean"]
    share_low = means.groupby("function", sort=False)["low"].mean()
    mostly_low = share_low.index[share_low > 0.5]
    negative = (means["low"] & (means["value"] < 0)).sum()
    logarithms = negative >= RECURRING and means["value"].between(*LOGARITHMS).all()
    if logarithms or (len(mostly_low) >= RECURRING and len(mostly_low) > len(share_low) / 3):
        cause = "holds logarithms of errors" if logarithms else "follows another suite or numbering"
        excuse(low | wide, f"So many numbers lie below the optimum that the table probably {cause}.")
        cells["f_opt"] = np.nan
    else:
        notes += _other_readings(cells, low, mostly_low)

    for name, spreads in cells[cells["statistic"] == "std"].groupby("algorithm", sort=False):
        wrong = spreads["flag"] == "impossible"
        if wrong.sum() >= RECURRING and wrong.mean() > 0.5:
            cells.loc[spreads.index, "value"] = np.nan
            notes.append(f"The deviations of {name} seem to hold something else, so we use none of them.")
    return replace(table, cells=cells, notes=tuple(notes), spread=spread)


def _impossible(table: Table, runs: int | None, spread: str) -> pd.DataFrame:
    optima = table.known.groupby(["problem", "dim"])["f_opt"].first().to_dict()
    trials = (
        flag_with_allowances(
            table.cells, lambda name, _, dim: optima.get((name, dim), np.nan), count, spread, table.errors
        )
        for count in ([runs] if runs else USUAL_RUNS)
    )
    cells = next(trials)
    while (wide := _wrong_spreads(cells)).any() and (other := next(trials, None)) is not None:
        cells.loc[wide, "note"] = "No usual number of runs, from 10 to 100, has this spread."
        cells.loc[wide & ~_wrong_spreads(other), ["flag", "note"]] = ""
    return cells


def _wrong_spreads(cells: pd.DataFrame) -> pd.Series:
    return (cells["flag"] != "") & (cells["statistic"] == "std") & (cells["value"] >= 0)


def _other_readings(cells: pd.DataFrame, low: pd.Series, mostly_low: pd.Index) -> list[str]:
    """What would make the impossible numbers possible. Those that are `low` lie below the optimum."""
    notes = []
    if len(mostly_low) and cells["algorithm"].nunique() > 1:
        notes.append(
            f"On {spans(mostly_low)} most columns lie below the optimum. Another form, bias or numbering of "
            "the function would explain that."
        )
    if len(positive := cells.loc[low & (cells["value"] >= 0), "function"].unique()):
        notes.append(f"The low numbers on {spans(positive)} would be possible as errors, f − f* (--errors).")
    if (cells.loc[low, "problem"] == "classical/F8").any():
        notes.append("F8 has lower values in a higher dimension, and at points outside its box.")
    return notes
