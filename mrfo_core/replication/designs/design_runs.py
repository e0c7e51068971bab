"""Runs on the design problems, and the designs printed about them.

Their costs span 16 decades, so gaps are relative to the optimum.
"""

from collections.abc import Iterable, Iterator, Sequence

import numpy as np
import pandas as pd

from mrfo_core.engine.problem import Problem
from mrfo_core.problems.engineering import DESCRIPTIONS, FORMULATIONS
from mrfo_core.replication.designs import words
from mrfo_core.replication.designs.rounding import cost_range
from mrfo_core.stats import exact, labelled
from mrfo_core.stats.cases import CASE_COLUMNS, check_not_empty
from mrfo_core.study.config import Experiment

#: A feasible cost further than this below an optimum would mean that the optimum or the engine is wrong.
UNDERCUT = 1e-9
KEYS = ["problem", "variant", "algorithm"]
_TITLES = {name: each.title for name, each in DESCRIPTIONS.items()}
_BUILT_IN = {*_TITLES, *_TITLES.values()}


def short_names(table: pd.DataFrame) -> pd.DataFrame:
    """Drop the suite from the `problem` column of `table`."""
    return table.assign(problem=table["problem"].str.removeprefix("engineering/"))


def pooled(runs: pd.DataFrame) -> pd.DataFrame:
    """Several experiments' `runs` as one table with short names, in which `KEYS` tell every sample apart.

    A problem that is run at several dimensions, or in several experiments, says which in its `variant`.
    """
    # Built-in problems still have their suite here, so these are a user's problems of the same name.
    namesake = runs["problem"].isin(_BUILT_IN)
    runs = short_names(runs.assign(problem=runs["problem"].mask(namesake, runs["problem"] + "-own")))
    for detail in ("D=" + runs["dim"].astype(str), runs["experiment"]):
        varies = detail.groupby([runs["problem"], runs["variant"]]).transform("nunique") > 1
        runs["variant"] = runs["variant"].mask(varies, runs["variant"] + ", " + detail)
    return labelled(runs.drop(columns="experiment"))


def in_words(table: pd.DataFrame) -> pd.DataFrame:
    """The `table` with the built-in problems and their variants put into words."""
    table = short_names(table)

    def wording(problem: str, label: str) -> str:
        variant, *details = label.split(", ")
        formulation = FORMULATIONS.get(problem, {}).get(variant)
        return ", ".join([formulation.wording if formulation and formulation.wording else variant, *details])

    worded = table.assign(
        problem=table["problem"].replace(_TITLES),
        variant=pd.Series(map(wording, table["problem"], table["variant"]), table.index, dtype=str),
    )
    return labelled(worded) if "case" in table else worded


def summary(runs: pd.DataFrame, spread: str = "std") -> pd.DataFrame:
    """For each sample of `runs`: its feasible share, its costs with their `spread`, and the gaps of two."""
    samples, costs = runs.groupby(KEYS, sort=False), runs[runs["feasible"]].groupby(KEYS)["fun"]
    names = ["best", "median", "mean", "worst", "std", spread]
    table = costs.agg(**{name: exact(name) for name in names}).reindex(samples.size().index)
    table.insert(0, "feasible share", samples["feasible"].mean())
    for name in ("best", "median"):
        table[f"{name} gap"] = gap(table[name], samples["f_opt"].first())
    return table


def in_cases(table: pd.DataFrame, cases: pd.DataFrame) -> pd.DataFrame:
    """The rows of `table` whose problem and variant occur in `cases`."""
    return table.merge(cases[["problem", "variant"]].drop_duplicates())


def exact_gap(cost: pd.Series, f_opt: pd.Series) -> pd.Series:
    """`(cost - f_opt) / abs(f_opt)`, or the cost itself if the optimum is zero. NaN if it is unknown."""
    return cost / _scale(f_opt) - np.sign(f_opt)


def gap(cost: pd.Series, f_opt: pd.Series) -> pd.Series:
    """The relative gap of `cost` to three digits, and no finer than the 12 digits of `f_opt`."""
    return exact_gap(cost, f_opt).round(12).map(lambda value: float(f"{value:.3g}") + 0.0)


def relative(runs: pd.DataFrame) -> pd.DataFrame:
    """The same `runs` with `fun` and `curve` as relative gaps from a zero optimum, where that is known."""
    curves = [curve / scale for curve, scale in zip(runs["curve"], _scale(runs["f_opt"]), strict=True)]
    gaps = exact_gap(runs["fun"], runs["f_opt"]).fillna(runs["fun"])
    return runs.assign(fun=gaps, curve=curves, f_opt=0.0 * runs["f_opt"].abs())


def with_best_known(runs: pd.DataFrame) -> pd.DataFrame:
    """Let the cheapest of a case's feasible `runs` stand in for an optimum that is unknown."""
    cheapest = runs["fun"].where(runs["feasible"]).groupby(runs["case"]).transform("min")
    shifts = cheapest.where(runs["f_opt"].isna()).fillna(0)
    curves = [curve - shift for curve, shift in zip(runs["curve"], shifts, strict=True)]
    return runs.assign(f_opt=runs["f_opt"].fillna(cheapest), curve=curves)


def undercutting(runs: pd.DataFrame) -> pd.DataFrame:
    """The feasible `runs` that claim to beat the optimum. There should be none."""
    return runs[runs["feasible"] & (exact_gap(runs["fun"], runs["f_opt"]) < -UNDERCUT)]


def matches(cost: pd.Series, reported: pd.Series) -> pd.Series:
    """Whether each `cost` is at most the greatest that prints as `reported`."""
    return cost <= [cost_range(text)[1] for text in reported]


def best_runs(runs: pd.DataFrame) -> pd.DataFrame:
    """Of each algorithm's `runs` on each case, the cheapest feasible one, or else the least infeasible."""
    check_not_empty(runs)
    return runs.sort_values(["maxcv", "fun"], kind="stable").drop_duplicates(KEYS).sort_index()


def best_designs(runs: pd.DataFrame, headings: Sequence[str] = ()) -> pd.DataFrame:
    """The best `runs` of one problem, with a column for each variable, under its symbol or `headings`."""
    best = best_runs(runs)
    designs = pd.DataFrame(map(list, best["x"])).rename(columns=lambda j: f"x{j + 1}")
    if variants := FORMULATIONS.get(best["problem"].iloc[0].removeprefix("engineering/")):
        designs.columns = list(variants["standard"].variables)
    if headings:
        designs.columns = list(headings[: designs.shape[1]])
    for name, column in (("cost", "fun"), ("violation", "maxcv")):
        designs.insert(designs.shape[1], name, best[column].to_numpy(), allow_duplicates=True)
    return designs.set_axis(pd.MultiIndex.from_frame(best[["variant", "algorithm"]]))


def variable_headings(experiments: Iterable[Experiment]) -> dict[str, list[str]]:
    """The names of the variables of each problem in `experiments` that has them, by its name in words."""
    found: dict[str, list[list[str]]] = {}
    for name, problem in _problems_of(experiments):
        found.setdefault(name, []).append(words.variable_names(problem))
    longest = {name: max(lists, key=len) for name, lists in found.items()}
    # A problem's dimensions share a table, so a column must mean the same in all of them.
    return {
        name: names
        for name, names in longest.items()
        if all(each and each == names[: len(each)] for each in found[name])
    }


def constraints(experiments: Iterable[Experiment], runs: pd.DataFrame) -> pd.DataFrame:
    """Each named constraint in `experiments`, with its value at the best design in `runs`, as stored."""
    rows, seen = [], set()
    for name, problem in _problems_of(experiments):
        is_its = runs[CASE_COLUMNS] == [problem.name, problem.variant, problem.dim]
        if name in seen or (own := runs[is_its.all(axis="columns")]).empty:
            continue
        seen.add(name)
        x = np.array(own.sort_values(["maxcv", "fun"])["x"].iloc[0])
        if names := words.constraint_names(problem, x):
            rows += [(name, *pair) for pair in zip(names, problem.constraints(x), strict=True)]
    return pd.DataFrame(rows, columns=["problem", "constraint", "g"])


def _problems_of(experiments: Iterable[Experiment]) -> Iterator[tuple[str, Problem]]:
    """Each case of the experiments, under the name that `pooled` and `in_words` give it."""
    for case in dict.fromkeys(case for each in experiments for case in each.cases):
        problem = case.build()
        if problem.name.startswith("engineering/"):
            yield words.description_of(problem).title, problem
        else:
            yield problem.name + ("-own" if problem.name in _BUILT_IN else ""), problem


def _scale(f_opt: pd.Series) -> pd.Series:
    return f_opt.abs().where(f_opt.abs() > 0, 1.0)
