"""Which part of a notebook's runs an output was computed from, for its labels and its caption."""

import json

import pandas as pd

from mrfo_core.phrases import listed, spans
from mrfo_core.stats.cases import check_not_empty

#: Rows that agree in these columns are one run, which several experiments may share.
_SAME_RUN = ["problem", "variant", "dim", "algorithm", "run", "max_iter", "max_evals"]


def runs_behind(
    data: pd.DataFrame, stored: pd.DataFrame, described: pd.DataFrame | None = None
) -> pd.DataFrame:
    """The `stored` runs behind `data`: runs, or a table with cases as rows and algorithms as columns.

    A table that does not name its runs is taken to come from those `described`.
    """
    check_not_empty(data)
    if "run_id" in data:
        return stored[stored["run_id"].isin(data["run_id"])]
    if "run_ids" in data.attrs:  # noted by `stats.by_case`, and kept by pandas through ranking and slicing
        stored = stored[stored["run_id"].isin(json.loads(data.attrs["run_ids"]))]
    elif described is not None:
        stored = runs_behind(described, stored)
    return stored[stored["case"].isin(data.index) & stored["algorithm"].isin(data.columns)]


def cases_label(kept: pd.DataFrame, stored: pd.DataFrame) -> str:
    """The word "all", or the kept cases as ranges such as "F21-F30"."""
    return "all" if kept["case"].nunique() == stored["case"].nunique() else spans(kept["case"].unique())


def omissions(kept: pd.DataFrame, stored: pd.DataFrame, quoted: list[str]) -> list[str]:
    """Phrases for the cases, algorithms and single runs that are not kept, and for the `quoted` columns."""
    phrases = []
    if (label := cases_label(kept, stored)) != "all":
        phrases.append(f"only {label} ({kept['case'].nunique()} of {stored['case'].nunique()} cases)")
    is_kept = stored["algorithm"].isin(kept["algorithm"])
    if absent := [*stored.loc[~is_kept, "algorithm"].unique(), *quoted]:
        phrases.append(f"without {listed(absent)}")
    possible = stored[is_kept & stored["case"].isin(kept["case"])]
    count, expected = (len(runs.drop_duplicates(_SAME_RUN)) for runs in (kept, possible))
    if count < expected:
        phrases.append(f"only {count:,} of {expected:,} runs")
    return phrases
