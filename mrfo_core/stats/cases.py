"""Check a run table, name its cases, and give each run the number by which it is compared."""

import warnings
from collections.abc import Iterable, Iterator
from decimal import Decimal
from difflib import get_close_matches

import numpy as np
import pandas as pd

from mrfo_core.phrases import first_few
from mrfo_core.stats._round_off import TOLERANCE, merged

#: Errors up to this count as zero, as in the CEC competitions.
ERROR_FLOOR = 1e-8
CASE_COLUMNS = ["problem", "variant", "dim"]
#: A value up to this far below its optimum has reached it: the arithmetic has rounded one or the other.
_UNDERSHOOT = 1e-6
#: An optimum that was typed with few digits can leave errors this far below zero.
ROUNDED_ERROR = 1e-4
#: Adding a bias and taking it off again moves an error by a few units in the bias's last place.
_LAST_PLACES = 16 * np.finfo(float).eps


def labelled(runs: pd.DataFrame) -> pd.DataFrame:
    """Return a checked copy of `runs` with the optional columns filled in and a `case` column.

    Only `algorithm`, `problem` and `fun` are required. A case is one (problem, variant, dim), within
    one `experiment` if there is such a column. Its label names only what is needed to tell it apart.
    A `fun` that is NaN becomes infinite: that run found nothing. Where `feasible` is not stated, a run is
    feasible unless its `maxcv` is positive.
    """
    _check_columns(runs)
    runs = runs.reset_index(drop=True)
    feasible = ~(runs["maxcv"].astype(float) > 0) if "maxcv" in runs else True
    defaults = {"variant": "standard", "dim": np.nan, "f_opt": np.nan, "feasible": feasible}
    for column, default in defaults.items():
        runs[column] = runs[column].astype(object).fillna(default) if column in runs else default
    if not runs["feasible"].isin([True, False]).all():
        raise ValueError("column 'feasible' must hold only True and False")
    names = dict.fromkeys(["algorithm", "problem", "variant"], str)
    runs = runs.astype(names | {"dim": "Int64", "fun": float, "f_opt": float, "feasible": bool})
    runs["fun"] = runs["fun"].fillna(np.inf)
    runs["case"] = _case_labels(runs)
    if "run" not in runs:
        runs["run"] = runs.groupby(["case", "algorithm"]).cumcount()
    runs["f_opt"] = _optima(runs)
    repeated = runs[runs.duplicated(["case", "algorithm", "run"])]
    if len(repeated):
        row = repeated.iloc[0]
        raise ValueError(
            f"run {row['run']} of {row['algorithm']!r} on {row['case']!r} appears twice; "
            "give different settings different labels, or add an 'experiment' column"
        )
    return runs


def without_suite(cases: Iterable[object]) -> list[str]:
    """Drop the suite from the labels of cases, if all of them have the same one."""
    labels = [str(case) for case in cases]
    suite = labels[0].partition("/")[0] + "/"
    shared = all(label.startswith(suite) for label in labels)
    return [label.removeprefix(suite) for label in labels] if shared else labels


def with_short_labels(runs: pd.DataFrame) -> pd.DataFrame:
    """Return `labelled(runs)`, with the suite left out of `case` where there is only one."""
    runs = labelled(runs)
    labels = runs["case"].unique()
    return runs.assign(case=runs["case"].map(dict(zip(labels, without_suite(labels), strict=True))))


def errors(runs: pd.DataFrame, floor: float | None = ERROR_FLOOR, tolerance: float = TOLERANCE) -> pd.Series:
    """The number by which each of the `labelled` `runs` is compared, lower being better.

    It is `fun` minus the run's own optimum, or 0 if that is at most `floor`; `fun` itself where the optimum
    is unknown; and infinity for a run that is infeasible or found nothing finite. Within a case, values that
    agree to the relative `tolerance` are made equal. With `floor=None`, the optimum is taken off
    only where it differs between the runs of a case.
    """
    if floor is not None and not 0 <= floor < np.inf:
        raise ValueError(f"floor must be None or a finite number that is not negative, not {floor!r}")
    optimum = runs["f_opt"]
    if floor is None:
        optimum = optimum.where(optimum.groupby(runs["case"].to_numpy()).transform("nunique") > 1)
    value = runs["fun"].where(runs["feasible"] & runs["fun"].notna(), np.inf)
    error = value - optimum.fillna(0.0)
    if floor is not None:
        solved = error <= (floor + _LAST_PLACES * (optimum.abs() + floor) if floor else 0.0)
        error = error.mask(solved & optimum.notna() & ~_is_below(runs, floor), 0.0)
    found, origin = error.to_numpy(float, copy=True), optimum.to_numpy(float)
    for at in runs.groupby(case_keys(runs), dropna=False).indices.values():
        found[at] = merged(found[at], tolerance, origin[at])
    return pd.Series(found, runs.index, name="error")


def scores(
    runs: pd.DataFrame,
    floor: float | None = ERROR_FLOOR,
    feasible_only: bool = True,
    *,
    tolerance: float = TOLERANCE,
) -> pd.DataFrame:
    """Return `labelled(runs)` with its `errors` as the column `score`, and warn of values below the optimum.

    Without `feasible_only`, an infeasible run scores like any other. `floor` and `tolerance` go to `errors`.
    """
    runs = labelled(runs)
    counted = runs if feasible_only else runs.assign(feasible=True)
    runs["score"] = errors(counted, floor, tolerance)
    for message in below_optimum(runs, floor) if floor is not None else []:  # Else `fun` may be anything.
        warnings.warn(message, stacklevel=1)  # From one place, so that it is shown once.
    return runs


def possible_scores(
    runs: pd.DataFrame, floor: float | None, feasible_only: bool, tolerance: float
) -> pd.DataFrame:
    """Return `scores`, unless a value is impossible. With no floor, `fun` need not be an objective value."""
    if floor is not None:
        refuse_impossible(labelled(runs))
    return scores(runs, floor, feasible_only, tolerance=tolerance)


def refuse_impossible(runs: pd.DataFrame) -> None:
    """Refuse `labelled` runs that are infinitely good, or better than the optimum by more than rounding."""
    for run in runs[runs["feasible"] & (runs["fun"] == -np.inf)].head(1).itertuples():
        raise ValueError(
            f"run {run.run} of {run.algorithm!r} on {run.case!r} is infinitely good, which no objective "
            "value can be; mend the objective, or remove the run"
        )
    if len(below := runs[_is_clearly_below(runs)]):
        first = below.iloc[0]
        raise ValueError(
            f"{first_few(below['algorithm'])}: values on {first_few(below['case'])} are better than the "
            f"optimum, which cannot be. Run {first['run']} of {first['algorithm']!r} on {first['case']!r} "
            f"passes it by {first['f_opt'] - first['fun']:.3g}. Check that the runs are of this version of "
            "the problem and within its bounds, that they are objective values, and that f_opt is the optimum"
        )


def below_optimum(runs: pd.DataFrame, floor: float | None) -> Iterator[str]:
    """Name each algorithm whose feasible runs beat the optimum."""
    for name, own in runs[_is_below(runs, floor)].groupby("algorithm", sort=False):
        meaning = "The optimum is probably rounded, so they are compared as they are."
        if _is_clearly_below(own).any():
            meaning = "That cannot be: either f_opt is not the optimum, or the runs are not of this problem."
        yield (
            f"{name} has values better than the optimum, by up to {(own['f_opt'] - own['fun']).max():.3g}, "
            f"on {first_few(own['case'])}. {meaning}"
        )


def by_dimension(runs: pd.DataFrame) -> Iterator[tuple[str, str, pd.DataFrame]]:
    """Split the `runs` by dimension if a problem has several: (end of file name, of caption, runs)."""
    scaled = runs.groupby("problem")["dim"].transform("nunique") > 1
    scaled &= runs["dim"].notna()
    for dim, page in runs[scaled].groupby("dim"):
        yield f"-d{dim}", f" at D = {dim}", page
    if not scaled.any():
        yield "", "", runs
    elif not scaled.all():
        yield "-fixed", " on the functions of fixed dimension", runs[~scaled]


def case_keys(table: pd.DataFrame) -> list[str]:
    """The columns that tell cases apart. Labels may repeat where several experiments were joined."""
    return [name for name in ("experiment", "case") if name in table]


def samples(runs: pd.DataFrame) -> Iterator[tuple[str, dict[str, np.ndarray]]]:
    """Yield each case of a labelled table with each algorithm's row positions, in order of appearance."""
    positions = runs.groupby(["case", "algorithm"], sort=False).indices
    algorithms = list(runs["algorithm"].unique())
    for case in runs["case"].unique():
        yield case, {name: positions[case, name] for name in algorithms if (case, name) in positions}


def check_choice(what: str, value: object, choices: Iterable[str]) -> None:
    """Refuse a `value` that is not among `choices`, suggesting the nearest."""
    choices = list(choices)
    if value not in choices:
        folded = {choice.casefold(): choice for choice in choices}
        near = get_close_matches(str(value).casefold(), folded, n=1)
        hint = f"did you mean {folded[near[0]]!r}?" if near else f"choose from {', '.join(choices)}"
        raise ValueError(f"unknown {what} {value!r}; {hint}")


def check_not_empty(data: pd.DataFrame) -> None:
    if data.empty:
        raise ValueError("The filter leaves no runs. Check its spelling against the values in `runs`")


def _check_columns(runs: pd.DataFrame) -> None:
    if not isinstance(runs, pd.DataFrame):
        raise TypeError(f"runs must be a DataFrame, not {type(runs).__name__}; read_results reads files")
    for column in ("algorithm", "problem", "fun"):
        if column not in runs:
            raise ValueError(f"the run table has no column {column!r}; it has {list(runs.columns)}")
        if column != "fun" and runs[column].isna().any():
            raise ValueError(f"row {runs.index[runs[column].isna()][0]} of the run table has no {column!r}")
    if runs.empty:
        raise ValueError("the run table has no rows")
    if runs["fun"].dtype.kind not in "iuf":
        raise TypeError(f"column 'fun' must hold real numbers, not {runs['fun'].dtype}")


def _is_below(runs: pd.DataFrame, floor: float | None) -> pd.Series:
    margin = np.maximum(max(floor or 0.0, _UNDERSHOOT), TOLERANCE * runs["f_opt"].abs())
    return runs["feasible"] & (_undershoot(runs) > margin)


def _is_clearly_below(runs: pd.DataFrame) -> pd.Series:
    margins = {optimum: _rounding_of(optimum) for optimum in runs["f_opt"].dropna().unique()}
    return runs["feasible"] & (_undershoot(runs) > runs["f_opt"].map(margins).astype(float))


def _undershoot(runs: pd.DataFrame) -> pd.Series:
    """How far each value is below its optimum, beyond what the digits that it was written with explain."""
    written = runs["last_digit"].astype(float).fillna(0.0) / 2 if "last_digit" in runs else 0.0
    return runs["f_opt"] - runs["fun"] - written


def _rounding_of(optimum: float) -> float:
    """How far the true optimum may lie below a stated one, such as -3.32 for -3.32237."""
    if optimum == 0 or not np.isfinite(optimum):
        return ROUNDED_ERROR
    half_a_unit = 0.0 if optimum % 1 == 0 else 0.5 * 10.0 ** int(Decimal(str(optimum)).as_tuple().exponent)
    return max(_UNDERSHOOT, 1e-5 * abs(optimum), min(half_a_unit, 1e-3 * abs(optimum)))


def _optima(runs: pd.DataFrame) -> pd.Series:
    """Give runs that state no optimum that of their case, if the case has only one."""
    if runs["f_opt"].notna().all():
        return runs["f_opt"]
    stated = runs.groupby("case")["f_opt"]
    spread = stated.transform("max") - stated.transform("min")
    unclear = runs[runs["f_opt"].isna() & (spread > TOLERANCE * stated.transform("max").abs())]
    if len(unclear):
        name, case = unclear.iloc[0][["algorithm", "case"]]
        raise ValueError(
            f"the runs on {case!r} have different optima, and some of {name!r} state none; give them an f_opt"
        )
    return runs["f_opt"].fillna(stated.transform("min"))


def _case_labels(runs: pd.DataFrame) -> pd.Series:
    keys = [*CASE_COLUMNS, *(["experiment"] if "experiment" in runs else [])]
    cases = runs[keys].drop_duplicates()
    several_dims = cases.groupby("problem")["dim"].transform("nunique", dropna=False) > 1
    several_experiments = "experiment" in cases and cases["experiment"].nunique(dropna=False) > 1
    labels = []
    for case, needs_dim in zip(cases.itertuples(), several_dims, strict=True):
        details = [case.variant] if case.variant != "standard" else []
        details += [f"D={case.dim}"] if needs_dim and pd.notna(case.dim) else []
        details += [str(case.experiment)] if several_experiments and pd.notna(case.experiment) else []
        labels.append(f"{case.problem} ({', '.join(details)})" if details else case.problem)
    return runs[keys].merge(cases.assign(case=labels), how="left")["case"]
