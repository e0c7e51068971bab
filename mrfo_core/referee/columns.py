"""Were the rivals run as they should be? A verdict on each mean, and one on each whole column."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np
import pandas as pd
from scipy import stats

from mrfo_core.phrases import spans
from mrfo_core.referee.reruns import Method
from mrfo_core.referee.table import Table
from mrfo_core.replication.means.judging import NO_VERDICT, pair_means, with_verdicts
from mrfo_core.replication.means.rule import USUAL_RULE
from mrfo_core.replication.published import half_units
from mrfo_core.stats.summaries import describe

LIKE, WEAKER, STRONGER = "like ours", "weaker", "stronger"
MIXED, TOO_FEW, FAMILY = "unlike ours", "too few means", "a family, not judged"
#: The one-sided level of the signed-rank test across a column's functions.
LEVEL = 0.01
FEWEST_MEANS = 3
#: A column with no direction is like ours unless more than this share of its means are different.
MOST_DIFFERENT = 0.25


def judge_columns(
    table: Table, runs: pd.DataFrame, methods: Mapping[str, Sequence[Method]], families: Sequence[str]
) -> tuple[Table, pd.DataFrame]:
    """The table with each cell's `verdict` and `ours`, and a row for each column that was rerun.

    Of the `methods` that a column may be, it is `taken_for` the one that fits it best.
    """
    optima = table.known.groupby(["problem", "dim"])["f_opt"].first().rename("theirs")
    runs = runs.join(optima, on=["problem", "dim"], how="inner")
    runs = runs.assign(fun=runs["fun"] - (runs["f_opt"] - runs["theirs"]), f_opt=runs["theirs"])
    table = _without_other_functions(table, runs)
    means = _judged_means(table, runs, methods)
    rows = [
        {"column": column, "taken_for": method} | _column_verdict(own)
        for (column, method), own in means.groupby(["table", "algorithm"], sort=False)
    ]
    names = ["column", "taken_for", "verdict", "means", "reproduced", "worse", "better", "ratio"]
    trials = pd.DataFrame(rows, columns=names)
    fit = trials.assign(like=trials["verdict"] == LIKE, nearness=-np.log(trials["ratio"].astype(float)).abs())
    best = fit.sort_values(["like", "reproduced", "nearness"], ascending=False).drop_duplicates("column")
    columns = trials.loc[best.index].sort_index().set_index("column")
    columns.loc[columns.index.isin(families), "verdict"] = FAMILY

    cells = table.cells.assign(our_algorithm=table.known["algorithm"].map(columns["taken_for"]))
    ours = {key: describe(values) for key, values in runs.groupby(["problem", "dim", "algorithm"])["fun"]}
    cells["ours"] = [
        ours.get((cell.problem, cell.dim, cell.our_algorithm), {}).get(cell.statistic, np.nan)
        for cell in cells.replace({"statistic": {"std": table.spread}}).itertuples()
    ]
    cells.loc[cells["our_algorithm"].notna(), "verdict"] = NO_VERDICT
    chosen = (means["algorithm"] == means["table"].map(columns["taken_for"])) & ~means["table"].isin(families)
    cells.update(means[chosen].set_index("position")[["verdict", "ours_is"]])
    return replace(table, cells=cells), columns


def _without_other_functions(table: Table, runs: pd.DataFrame) -> Table:
    """Set aside each function on which every column, of two or more, is worse than any run of ours.

    Random search alone is no such bound: on two variables it beats many a swarm.
    """
    worst = runs.groupby(["problem", "dim"])["fun"].max().rename("worst")
    means = table.means.join(worst, on=["problem", "dim"])
    is_worse = means["value"] - half_units(means) > means["worst"]
    by_function = is_worse.groupby(means["function"], sort=False)
    if not len(other := by_function.size().index[by_function.all() & (by_function.size() > 1)]):
        return table
    cells = table.cells.assign(f_opt=table.cells["f_opt"].mask(table.cells["function"].isin(other)))
    note = (
        f"We set {spans(other)} aside: every column is worse there than any of our runs, random search "
        "included, which suggests another function, box or dimension."
    )
    return replace(table, cells=cells, notes=(*table.notes, note))


def _judged_means(table: Table, runs: pd.DataFrame, methods: Mapping[str, Sequence[Method]]) -> pd.DataFrame:
    """The verdict on each mean by each method: `table` names the printed column, and `algorithm` the method.

    `distance` is the gap between the means in units of the margin for scatter, and `ratio` is the printed
    mean error over ours. Both allow for rounding, and grow as the printed mean gets worse.
    """
    known = table.known.drop(columns="f_opt").reset_index(names="position")
    trials = [
        known[known["algorithm"] == column].assign(table=column, algorithm=str(method))
        for column, found in methods.items()
        for method in found
    ]
    pairs = pair_means(runs, pd.concat([known[:0], *trials]), spread=table.spread)
    pairs = with_verdicts(pairs, USUAL_RULE.verdicts(pairs))
    sign = np.sign(pairs["published_error"] - pairs["mean"]).where(pairs["mark"] == "")
    distance = sign * USUAL_RULE.gap(pairs) / USUAL_RULE.margin(pairs)
    return pairs.assign(distance=distance, ratio=USUAL_RULE.factor(pairs) ** sign)


def _column_verdict(means: pd.DataFrame) -> dict[str, object]:
    means = means[means["distance"].notna()]
    worse, better = (int((means["ours_is"] == side).sum()) for side in ("better", "worse"))
    distances = means.loc[means["distance"] != 0, "distance"]

    def leans(sign: int, towards: int, against: int) -> bool:
        # A test across functions has no power in a short table, where a plain majority must do.
        if towards >= FEWEST_MEANS and towards > len(means) / 2 and not against:
            return True
        return towards > 0 and stats.wilcoxon(sign * distances, alternative="greater").pvalue <= LEVEL

    tests = {
        TOO_FEW: len(means) < FEWEST_MEANS,
        WEAKER: leans(1, worse, better),
        STRONGER: leans(-1, better, worse),
        MIXED: (means["verdict"] == "different").mean() > MOST_DIFFERENT,
    }
    return {
        "verdict": next((verdict for verdict, holds in tests.items() if holds), LIKE),
        "means": len(means),
        "reproduced": len(means) - worse - better,
        "worse": worse,
        "better": better,
        "ratio": means["ratio"].median(),
    }
