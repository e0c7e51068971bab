"""The tables with which papers in this field sum up a comparison."""

import math
from collections.abc import Mapping
from itertools import product

import numpy as np
import pandas as pd

from mrfo_core.stats._round_off import TOLERANCE
from mrfo_core.stats.cases import by_dimension, samples, without_suite
from mrfo_core.stats.pairwise import tally
from mrfo_core.stats.ranks import Friedman, friedman, rank_table
from mrfo_core.stats.summaries import describe

#: What may be ranked, in words.
QUANTITIES = {"mean": "means", "median": "medians", "mse": "mean-square errors"}
QUANTITIES |= {"std": "spreads", "seconds": "run times"}
_FRIEDMAN = {
    "chi2": "Friedman χ²",
    "p": "Friedman p",
    "iman_davenport": "Iman-Davenport F",
    "iman_davenport_p": "Iman-Davenport p",
    "critical_difference": "critical difference",
}
_SIGNS = {"win": " +", "tie": " =", "loss": " −"}
_SHOWN_AS = {
    "mean": "mean ± standard deviation",
    "median": "median ± median absolute deviation",
    "std": "standard deviation",
    "std_ddof0": "standard deviation (over n)",
}
#: Two different doubles always differ within this many digits.
_ALL_DIGITS = 17


def results_table(
    runs: pd.DataFrame,
    column: str,
    tests: pd.DataFrame,
    ranks: pd.DataFrame,
    digits: int = 3,
    *,
    statistic: str = "mean",
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Return the field's usual table, with a row a case and a column an algorithm, and what to set in bold.

    The foot has the tallies and the mean ranks.

    Parameters
    ----------
    runs
        A `labelled` table. Where it has a summary in place of runs, the spread is that summary's `std`.
    column
        The values that are summed up.
    tests
        Their `outcome` for the reference gives each rival's sign. They may cover more cases than `runs`.
    ranks
        The best of each row is bold. They may cover more cases than `runs`.
    digits
        The significant digits. Cells get more where a sign or bold type sets apart two that would look alike.
    statistic
        What was ranked, and is shown: see `shown_as`.
    """
    outcomes, ranks = _on_cases(runs, tests, ranks)
    values, names = runs[column].to_numpy(dtype=float), runs["algorithm"].unique()
    stated = runs["std"].to_numpy(dtype=float) if "std" in runs else np.full(len(runs), np.nan)
    rows = {}
    for case, positions in samples(runs):
        found = {name: _level_and_spread(values[at], stated[at], statistic) for name, at in positions.items()}
        signs = {name: _SIGNS.get(outcomes.get((case, name), ""), "") for name in found}
        levels = {name: level for name, (level, _) in found.items()}
        needed = _digits_needed(levels, _marked_pairs(signs, ranks[ranks.index == case]), digits)
        rows[case] = {
            name: _scientific(level, needed[name])
            + (f" ± {_scientific(spread, digits)}" if math.isfinite(spread) else "")
            + signs[name]
            for name, (level, spread) in found.items()
        }
    labels = dict(zip(rows, _row_labels(runs), strict=True))
    foot = {
        "Tally +/=/−": outcomes.groupby("algorithm").agg(tally),
        "Mean rank": ranks.mean().dropna().map("{:.2f}".format),
        "Place": ranks.mean().dropna().rank(method="min").map("{:.0f}".format),
    }
    lines = [
        *((labels[case], row) for case, row in rows.items()),
        *((k, dict(v)) for k, v in foot.items() if len(v)),
    ]
    table = pd.DataFrame([row for _, row in lines], pd.Index([name for name, _ in lines], name="case"), names)
    best = ranks.eq(ranks.min(axis="columns"), axis="index").rename(index=labels)
    return table, best.reindex(index=table.index, columns=table.columns, fill_value=False)


def shown_as(statistic: str) -> str:
    """Name what the cells of a `results_table` hold, for its caption, such as "mean ± standard deviation".

    Parameters
    ----------
    statistic
        The statistic that the table shows.
    """
    return _SHOWN_AS.get(statistic, statistic)


def sign_legend(reference: str, alpha: float, family: str) -> str:
    """What the signs of a `results_table` mean, for its caption."""
    scope = "all tests" if family == "table" else f"each {family}"
    return (
        f"+, = and −: {reference} is better, not shown to differ, or worse, "
        f"by the rank-sum test at level {alpha:g} with Holm's correction for {scope}."
    )


def standings_by_dimension(runs: pd.DataFrame, tests: pd.DataFrame, ranks: pd.DataFrame) -> pd.DataFrame:
    """Mean `ranks`, tallies of the `tests` and Friedman's test, for each dimension of `runs` and for all."""
    pages = {suffix.lstrip("-d"): page for suffix, _, page in by_dimension(runs) if suffix} | {"all": runs}
    tables = {}
    for dimension, page in pages.items():
        outcomes, own = _on_cases(page, tests, ranks)
        table = own.mean().rename("mean rank").to_frame()
        table["wins/ties/losses"] = outcomes.groupby("algorithm").agg(tally)
        test = friedman(own) if min(own.shape) > 1 else None
        tables[dimension] = table.assign(
            cases=len(own),
            friedman_chi2=test.chi2 if test else math.nan,
            friedman_p=test.p if test else math.nan,
        )
    return pd.concat(tables, names=["dimension", "algorithm"])


def friedman_table(tests: Mapping[str, Friedman]) -> pd.DataFrame:
    """A row for the test of each of the `QUANTITIES`."""
    rows = [[getattr(test, name) for name in _FRIEDMAN] for test in tests.values()]
    return pd.DataFrame(rows, pd.Index([QUANTITIES[of] for of in tests], name="of"), list(_FRIEDMAN.values()))


def _on_cases(runs: pd.DataFrame, tests: pd.DataFrame, ranks: pd.DataFrame) -> tuple[pd.Series, pd.DataFrame]:
    tests = tests.reset_index()
    outcomes = tests[tests["case"].isin(runs["case"])].set_index(["case", "algorithm"])["outcome"]
    return outcomes, rank_table(
        ranks.loc[ranks.index.isin(runs["case"]), ranks.columns.isin(runs["algorithm"])]
    )


def _row_labels(runs: pd.DataFrame) -> list[str]:
    """The names of the cases, without a suite or a dimension that they all have."""
    cases = runs.drop_duplicates("case")
    labels = cases["case"]
    if cases["dim"].nunique(dropna=False) == 1:
        shorter = labels.str.replace(r" \(D=\d+\)$|, D=\d+(?=[,)])|(?<=\()D=\d+, ", "", regex=True)
        labels = shorter if shorter.is_unique else labels
    return without_suite(labels)


def _level_and_spread(values: np.ndarray, stated: np.ndarray, statistic: str) -> tuple[float, float]:
    found = describe(values)
    level = found[statistic]
    if statistic == "mean":
        return level, found["std"] if len(values) > 1 else stated[0]
    if statistic == "median" and len(values) > 1 and math.isfinite(level):
        return level, describe(np.abs(values - level))["median"]
    return level, math.nan


def _marked_pairs(signs: dict[str, str], ranks: pd.DataFrame) -> list[tuple[str, str]]:
    """The pairs that a row sets apart: by a sign against the reference, or by bold type for just one."""
    unsigned = [name for name, sign in signs.items() if not sign]
    different = [name for name, sign in signs.items() if sign in (_SIGNS["win"], _SIGNS["loss"])]
    pairs = list(product(unsigned, different))
    for _, row in ranks.iterrows():
        pairs += product(row.index[row == row.min()], row.index[row > row.min()])
    return [pair for pair in pairs if set(pair) <= signs.keys()]


def _digits_needed(levels: dict[str, float], pairs: list[tuple[str, str]], least: int) -> dict[str, int]:
    """Give the cells of the `pairs` that look alike the fewest digits at which all those pairs differ."""

    def alike(pair: tuple[str, str], digits: int) -> bool:
        one, other = (levels[name] for name in pair)
        differ = not math.isclose(one, other, rel_tol=TOLERANCE)
        return differ and _scientific(one, digits) == _scientific(other, digits)

    close = [pair for pair in pairs if alike(pair, least)]
    enough = (n for n in range(least, _ALL_DIGITS) if not any(alike(pair, n) for pair in close))
    more = dict.fromkeys((name for pair in close for name in pair), next(enough, _ALL_DIGITS))
    return dict.fromkeys(levels, least) | more


def _scientific(value: float, digits: int) -> str:
    if value == 0 or not math.isfinite(value):
        return f"{value + 0:.0f}".replace("inf", "∞").replace("-", "−")
    mantissa, exponent = f"{value:.{digits - 1}e}".split("e")
    return f"{mantissa}e{int(exponent)}".replace("-", "−")
