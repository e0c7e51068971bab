"""What the CEC competitions' entrants submitted. `data/published/competitions.md` credits them."""

from pathlib import Path

import pandas as pd

from mrfo_core.replication.published import COLUMNS

#: The significant digits of the submitted figures.
DIGITS = 6


def read_submitted(root: Path) -> pd.DataFrame:
    """A row for each entrant, function and dimension under `root`, with statistics of its final errors."""
    table = pd.read_csv(root / "data" / "published" / "competitions.csv")
    return table.assign(doubtful=table["note"] == "doubtful").drop(columns="note")


def rounded(error: float) -> float:
    """An `error` to the submitted digits, so that runs which end in the same minimum tie."""
    return float(f"{error:.{DIGITS}g}")


def as_cells(submitted: pd.DataFrame, our_runs: int) -> pd.DataFrame:
    """The `submitted` means and spreads, as the printed cells that `judge` takes.

    The rule assumes as many runs as `our_runs` on both sides, so each spread is scaled to keep its standard
    error.
    """
    table = submitted.assign(
        mean_error=submitted["mean"], std=submitted["std"] * (our_runs / submitted["runs"]) ** 0.5
    )
    cells = table.melt(["algorithm", "problem", "dim"], ["mean_error", "std"], "statistic")
    cells["printed"] = cells["value"].map(f"{{:.{DIGITS - 1}e}}".format)
    return cells.assign(variant="standard").reindex(columns=COLUMNS, fill_value="").astype({"dim": "Int64"})
