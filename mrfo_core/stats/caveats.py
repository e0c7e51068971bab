"""What a reader must know before trusting a table of ranks or tests, in sentences."""

import re
from collections.abc import Iterable
from itertools import count
from typing import Any

import numpy as np
import pandas as pd

from mrfo_core.phrases import first_few
from mrfo_core.stats.cases import ERROR_FLOOR, below_optimum, case_keys
from mrfo_core.stats.pairwise import corrected, families, least_p

#: Budgets count as unequal from this ratio on. A last, unfinished iteration explains less.
_UNEQUAL = 1.05
#: The reader puts this before the heading of an unread column that `compare` should mention.
IGNORED = "ignored: "
#: Headings of columns that record how, when or where a run ended, and so cannot be a setting of it.
_OUTCOMES = re.compile(
    r"(notes?|comments?|remarks?|date|day|(start|end|wall|cpu|run)?(time|date).*|host(name)?|machine|node|worker"
    r"|pid|status|message|(is)?(success|solved|converged|hit).*|(stop|exit|termination).*|nit|njev|restarts"
    r"|rank|score|error|gap|(best)?(x|pos|position|solution|individual)[0-9]*|g[0-9]+)"
)


def cautions(runs: pd.DataFrame, floor: float | None = ERROR_FLOOR) -> list[str]:
    """Name the failed `runs`, unequal budgets, and values below the optimum. `floor` is as for `errors`."""
    return [*_failures(runs), *below_optimum(runs, floor), *_unequal_budgets(runs)]


def too_few_runs(runs: pd.DataFrame, tests: pd.DataFrame, alpha: float = 0.05, family: str = "table") -> str:
    """Say which rank-sum `tests` no `runs` could win at the level `alpha` in their `family`, or return ""."""
    if tests.empty:
        return ""
    tests = tests.reset_index()
    keys = case_keys(tests)
    sizes = runs.groupby([*keys, "algorithm"]).size().rename("runs").reset_index()
    tests = tests[[*keys, "algorithm", "p"]].merge(sizes, how="left", on=[*keys, "algorithm"])
    untested = sizes.merge(tests[[*keys, "algorithm"]], how="left", indicator=True)
    reference = untested[untested["_merge"] == "left_only"].groupby(keys)["runs"].max().rename("ours")
    tests = tests.join(reference, on=keys)
    # Tied runs can give a smaller p than distinct ones, so what was found counts too.
    least = np.minimum([least_p(m, n) for m, n in zip(tests["ours"], tests["runs"], strict=True)], tests["p"])
    lowest = corrected(tests.assign(p=least), family)
    blocked = lowest >= alpha
    if not blocked.any():
        return ""
    size = families(tests, family).value_counts().max()
    needed = next(n for n in count(2) if least_p(n, n) * size < alpha)
    where = "any of these tests" if blocked.all() else f"{blocked.sum()} of these {len(tests)} tests"
    cause = f"after Holm's correction for {size} tests, p" if size > 1 else "p"
    other = ", or a smaller `family` of tests" if family == "table" and size > 1 else ""
    return (
        f"No win or loss is possible: there are too few runs for {where} to be significant. Even where every "
        f"run of one algorithm beats every run of the other, {cause} cannot go below "
        f"{lowest[blocked].min():.2g}, so those ties show nothing. That needs {needed} runs of each{other}."
    )


def too_few_cases(pairs: pd.DataFrame, alpha: float = 0.05) -> str:
    """Say so if the cases are too few for `pairs`, from `all_pairs`, to differ at `alpha`, or return ""."""
    cases = (pairs["ahead"] + pairs["behind"]).max()
    needed = next(n for n in count(1) if len(pairs) * 2.0 ** (1 - n) < alpha)
    if not 0 < cases < needed:
        return ""
    return (
        f"The diagram can separate no algorithms: with this many, its signed-rank tests need {needed} cases "
        f"on which two differ, and they have at most {cases}."
    )


def pooled_setting(runs: pd.DataFrame, keys: list[str], columns: Iterable[Any]) -> tuple[Any, str] | None:
    """Find one of the `columns` that seems to divide an algorithm's runs on a case, and some of its values.

    A setting takes a few values again and again, while a measurement differs from run to run.
    """
    groups = runs.groupby([*keys, "algorithm"], dropna=False).ngroup()
    is_numbered = any(name in runs and runs[name].notna().all() for name in ("run", "seed"))
    for column in _of_single_values(runs, columns):
        values = runs[column].dropna().astype(str)
        counts = values.groupby(groups).agg(["nunique", "size"])
        if _OUTCOMES.fullmatch(_folded(column)) or counts["nunique"].max() < 2:
            continue
        renumbers = is_numbered and (counts["nunique"] == counts["size"]).all() and values.str.isdigit().all()
        if 2 * values.nunique() <= len(values) and not renumbers:
            return column, first_few(values)
    return None


def unlike_columns(runs: pd.DataFrame, keys: list[str], columns: Iterable[Any]) -> dict[Any, str]:
    """Find the `columns` that are constant for each algorithm on a case, named by `keys`, and differ there.

    Such a column may show that the algorithms did not meet on the same terms. Return an example for each.
    """
    found = {}
    for column in _of_single_values(runs, columns):
        given = runs[runs[column].notna()]
        values = given[[*keys, "algorithm"]].assign(_value=given[column].astype(str)).drop_duplicates()
        varies = len(values) == len(given) or values.duplicated([*keys, "algorithm"]).any()
        if varies or _OUTCOMES.fullmatch(_folded(column)):
            continue
        for _, case in values.groupby(keys, dropna=False, sort=False):
            case = case.drop_duplicates("_value")
            if len(case) > 1 and (case["_value"] != case["algorithm"]).any():
                pairs = zip(case["_value"][:3], case["algorithm"], strict=False)
                found[column] = ", ".join(f"{value[:40]} for {name}" for value, name in pairs)
                break
    return found


def _of_single_values(runs: pd.DataFrame, columns: Iterable[Any]) -> list[Any]:
    """Leave out the columns that are empty, or hold an array for each run."""
    return [name for name in columns if len(given := runs[name].dropna()) and not np.ndim(given.iloc[0])]


def _folded(column: Any) -> str:
    return re.sub(r"[\W_]+", "", str(column).removeprefix(IGNORED).lower())


def _failures(runs: pd.DataFrame) -> Iterable[str]:
    for name, own in runs[runs["fun"] == np.inf].groupby("algorithm", sort=False):
        where = f"{len(own)} of its runs, on {first_few(own['case'])}"
        yield f"{name} found nothing finite in {where}. Such runs rank last."
    for name, own in runs[runs["fun"] == -np.inf].groupby("algorithm", sort=False):
        yield f"{name} has infinitely good values on {first_few(own['case'])}; check the objective."


def _unequal_budgets(runs: pd.DataFrame) -> Iterable[str]:
    if "nfev" not in runs:
        return
    # The longest run shows the budget, where others stopped at a target.
    used = runs["nfev"].astype(float).groupby([runs["case"], runs["algorithm"]]).max().unstack()
    ratios = used.max(axis="columns") / used.where(used > 0).min(axis="columns")
    if len(unequal := ratios[ratios >= _UNEQUAL]):
        case = used.loc[unequal.idxmax()].where(lambda row: row > 0)
        yield (
            f"The numbers of evaluations are unequal on {len(unequal)} of {len(used)} cases. On {case.name}, "
            f"{case.idxmax()} used {unequal.max():.3g} times as many as {case.idxmin()} "
            f"({case.max():,.0f} against {case.min():,.0f})."
        )
