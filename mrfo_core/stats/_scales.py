"""Bring runs from different sources onto one scale, on which lower is better, or refuse them."""

import numpy as np
import pandas as pd

from mrfo_core.phrases import first_few
from mrfo_core.stats.cases import labelled
from mrfo_core.stats.digits import last_digits

#: The columns in which a row of summaries may state other statistics than its mean.
STATED_LEVELS = ("best", "median", "worst", "min", "max")


def is_marked(runs: pd.DataFrame, column: str) -> pd.Series:
    """Whether each row is true in an optional column, such as `negated` or `is_summary`."""
    return runs[column].isin([True]) if column in runs else pd.Series(False, runs.index)


def instance_numbers(runs: pd.DataFrame) -> pd.Series:
    """The K of each variant "instance-K", as BBOB's functions have them, and NaN for any other variant."""
    return runs["variant"].astype(str).str.extract(r"^instance-([0-9]{1,9})$", expand=False).astype(float)


def negated(runs: pd.DataFrame) -> pd.DataFrame:
    return runs.assign(fun=0.0 - runs["fun"], f_opt=0.0 - runs["f_opt"])  # A plain minus would print -0.


def minimised(runs: pd.DataFrame, maximize: bool) -> pd.DataFrame:
    """A labelled table in which lower is better. The reader has negated the rows that it marks `negated`."""
    has_optimum = isinstance(runs, pd.DataFrame) and "f_opt" in runs
    found = labelled(runs.drop(columns="f_opt") if has_optimum else runs)
    if has_optimum:  # The missing optima can be filled in only once errors and values are on one scale.
        found["f_opt"] = runs["f_opt"].to_numpy(dtype=float, na_value=np.nan)
    done = is_marked(found, "negated")
    if not maximize:
        if len(mixed := found[done.groupby(found["case"]).transform("nunique") > 1]):
            whose = first_few(mixed.loc[done, "algorithm"])
            raise ValueError(
                f"on {first_few(mixed['case'])}, the logs of {whose} maximise, "
                "but the other runs do not say so; if higher is better for all, set the option maximize"
            )
        return _from_one_optimum(found)
    turned, failed = negated(found), runs["fun"].isna().to_numpy()
    return found.assign(
        fun=found["fun"].where(done | failed, turned["fun"]),
        f_opt=found["f_opt"].where(done, turned["f_opt"]),
    )


def instances_as_runs(runs: pd.DataFrame) -> pd.DataFrame:
    """Make the instances of a function in a labelled table its runs. Each keeps its own optimum."""
    instance = instance_numbers(runs)
    several = instance.groupby(runs["problem"]).transform("nunique") > 1
    if not several.any():
        return runs
    runs = labelled(runs)  # A run that states no optimum takes that of its own instance.
    pooled = several & (instance.notna() | (runs["variant"] == "standard"))
    # The same run of the same instance gets the same number for every algorithm, so that runs can be paired.
    numbers = runs.groupby([instance.fillna(0), "run"]).ngroup()
    variant, run = runs["variant"].mask(pooled, "standard"), runs["run"].mask(pooled, numbers)
    return runs.assign(variant=variant, run=run)


def with_stated(runs: pd.DataFrame, statistic: str, maximize: bool) -> pd.DataFrame:
    """Put the `statistic` that each summary of a `minimised` table states in the place of its mean."""
    summaries = is_marked(runs, "is_summary")
    if statistic == "mean" or not summaries.any():
        return runs
    extreme = {"best": "max" if maximize else "min", "worst": "min" if maximize else "max"}.get(statistic)
    column = next((name for name in (statistic, extreme) if name in runs and name in STATED_LEVELS), None)
    if len(lacking := runs[summaries & (runs[column].isna() if column else True)]):
        raise ValueError(
            f"the summaries of {first_few(lacking['algorithm'])} cannot be ranked by {statistic}: that needs "
            f"a best, median or worst that the table states, also on {first_few(lacking['case'])}"
        )
    texts = runs.get(f"printed_{column}", pd.Series(None, runs.index, object)).dropna()
    units = runs.get("last_digit", pd.Series(0.0, runs.index))
    return runs.assign(
        fun=runs["fun"].mask(summaries, -runs[column] if maximize else runs[column]),
        last_digit=units.mask(summaries, texts.map(lambda text: last_digits([text])[0])).astype(float),
    )


def _from_one_optimum(runs: pd.DataFrame) -> pd.DataFrame:
    """Add the optimum to an algorithm's errors, whose `f_opt` is 0, where others give objective values."""
    errors = (runs["f_opt"] == 0).groupby([runs["case"], runs["algorithm"]]).transform("all")
    others = runs["f_opt"].mask(errors).groupby(runs["case"])
    optimum = others.transform("first").where(errors & (others.transform("nunique") == 1), 0.0)
    runs = runs.assign(
        **{name: runs[name] + optimum for name in ("fun", "f_opt", *STATED_LEVELS) if name in runs}
    )
    _refuse_errors_beside_values(runs, errors & (optimum == 0))
    return runs


def _refuse_errors_beside_values(runs: pd.DataFrame, from_zero: pd.Series) -> None:
    """An optimum of 0 says nothing about the runs that state none, unless it is the problem's own.

    It is the problem's own if this package made the run, or if the algorithm states other optima elsewhere.
    """
    made_here = runs["method"].notna() if "method" in runs else False
    states_optima = (runs["f_opt"].abs() > 0).groupby(runs["algorithm"]).transform("any")
    errors = from_zero & ~made_here & ~states_optima
    is_known = (runs["f_opt"].notna() & ~errors).groupby(runs["case"]).transform("any")
    unknown = runs[runs["f_opt"].isna() & errors.groupby(runs["case"]).transform("any") & ~is_known]
    if len(unknown):
        raise ValueError(
            f"{first_few(runs.loc[errors, 'algorithm'])} gives errors on {first_few(unknown['case'])}, and "
            f"{first_few(unknown['algorithm'])} values with no optimum, so they cannot be ranked together; "
            "give those values their optimum in a column f_opt, or with --optimum if all problems share it"
        )
