"""Trying a user's problems and algorithms before any run is made or reused.

The trial shows mistakes and costs. It also shows that the code now gives other values, whatever the cause.
"""

import os
import random
import time
import warnings
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numba.extending import is_jitted

from mrfo_core.engine.curves import SHARES
from mrfo_core.engine.driver import Run
from mrfo_core.files.whole import ABSENT
from mrfo_core.phrases import first_few
from mrfo_core.running import warm
from mrfo_core.study import inputs
from mrfo_core.study.cells import Case, Cell
from mrfo_core.study.own_files import blamed_on, located, variables_in
from mrfo_core.study.packages import imported_packages
from mrfo_core.study.seeding import seeded
from mrfo_core.study.spot_checks import SpotCheck, Subject, difference, keep_check, last_check, name_of

_POINTS = 4
_SLOW = 0.1  # seconds an evaluation; a slower problem is checked at one point
_LONGEST_WARM_UP = 60  # seconds; a first evaluation below this may be slow only because it compiles
_PLAIN_ITERATIONS, _COMPILED_EVALUATIONS = 2, 20_000  # the length of an algorithm's trial


class Stated(NamedTuple):
    """What a study says of a problem or an algorithm. Either may be left out."""

    data: tuple[str, ...] | None = None
    seconds: float | None = None


def check_own_code(root: Path, subjects: Mapping[Subject, Stated]) -> str:
    """Check each subject, store what it gave, and say what that took."""
    start, evaluations = time.monotonic(), 0
    by_file: dict[str, dict[Subject, Stated]] = defaultdict(dict)
    for subject, stated in subjects.items():
        by_file[str(subject.file)][subject] = stated
    for file, group in by_file.items():
        evaluations += _check_file(root, file, group)
    cost = f", with {evaluations} evaluation{'s' if evaluations > 1 else ''}" if evaluations else ""
    return f"Checked {first_few(map(name_of, subjects))} in {time.monotonic() - start:.0f} s{cost}."


def not_checked(subjects: Mapping[Subject, Stated]) -> str:
    names = first_few(map(name_of, subjects))
    return (
        f"Not checked, since nothing is run: the values of {names}, any further files that are "
        "read, and the versions of packages. A real run checks these, and may find more runs out of date."
    )


def _check_file(root: Path, file: str, group: dict[Subject, Stated]) -> int:
    """What is new or has changed is tried in a second process too, to see whether its values repeat."""
    last = {subject: check for subject in group if (check := last_check(root, subject))}
    for subject, check in last.items():
        if group[subject].seconds is None:
            group[subject] = group[subject]._replace(seconds=check.seconds)
    first, evaluations = _in_another_process(root, file, group, backwards=False)
    again = {}
    for subject, now in first.items():
        before = last.get(subject)
        may_vary = before and not before.values and group[subject].data is not None
        if before and (may_vary or not difference(before.values, now.values)):
            # Keep the first timing: a new one could split the runs into other jobs.
            keep_check(root, subject, now._replace(values=before.values, seconds=before.seconds))
        else:
            again[subject] = group[subject]._replace(seconds=group[subject].seconds or now.seconds)
    second, more = _in_another_process(root, file, again, backwards=True) if again else ({}, 0)
    for subject, now in second.items():
        varies = difference(first[subject].values, now.values)
        if varies and group[subject].data is None:
            raise ValueError(_why_refused(subject, varies))
        seconds = min(first[subject].seconds, now.seconds)
        keep_check(root, subject, now._replace(values=[] if varies else now.values, seconds=seconds))
    return evaluations + more


def _why_refused(subject: Subject, values: str) -> str:
    where, source = ("point", "np.random") if isinstance(subject, Case) else ("seed", "search.rng")
    return (
        f"{subject.file}: {name_of(subject)} gave {values} for one {where}, so its runs can be neither "
        f"repeated nor checked. Draw from {source}, which is seeded for each run. If it must vary, name "
        "under `data` the files that it depends on, or write `data: []`"
    )


def _in_another_process(
    root: Path, file: str, group: Mapping[Subject, Stated], backwards: bool
) -> tuple[dict[Subject, SpotCheck], int]:
    """The checks and the number of evaluations. Errors and warnings are raised here."""
    try:
        found, evaluations, error, said = warm.call(_try_all, root, file, group, backwards)
    except ChildProcessError as ending:
        raise ValueError(f"{file}: {ending}") from None
    for message in said:
        warnings.warn(message, stacklevel=2)
    if error:
        raise ValueError(error)
    return found, evaluations


def _try_all(
    root: Path, file: str, group: Mapping[Subject, Stated], backwards: bool
) -> tuple[dict[Subject, SpotCheck], int, str | None, list[str]]:
    os.environ["NUMBA_BOUNDSCHECK"] = "1"  # compiled code then raises IndexError for a wrong index
    os.chdir(root)
    path, found, evaluations = located(file), {}, 0
    with warnings.catch_warnings(record=True) as caught:
        try:
            with inputs.recording(root) as on_import:
                variables_in(path)
            for subject, stated in group.items():
                warm.announce(f"the check of {name_of(subject)}")
                with inputs.recording(root) as opened:
                    if isinstance(subject, Case):
                        values, seconds = _try_problem(subject, stated.seconds, backwards)
                        evaluations += len(values)
                    else:
                        values, seconds = [_try_algorithm(subject)], 0.0
                read = inputs.recorded(root, stated.data or (), on_import | opened)
                read = {name: digest for name, digest in read.items() if digest != ABSENT}
                packages = imported_packages(filter(Path.is_file, {path, *on_import, *opened}))
                found[subject] = SpotCheck(values, read, packages, seconds)
        except (TypeError, ValueError) as error:
            return {}, 0, str(error), []
    return found, evaluations, None, [str(each.message) for each in caught]


def _try_problem(case: Case, cost: float | None, backwards: bool) -> tuple[list[str], float]:
    """The values at the fixed points, and the seconds of the quickest evaluation.

    Taking the points `backwards` shows up a problem whose value depends on earlier calls.
    """
    problem, values, times = case.build(), {}, []
    numbers = range(1 if (cost or 0) >= _SLOW else _POINTS)
    for k in reversed(numbers) if backwards else numbers:
        draw = random.Random(k)  # its stream is the same in every version of Python
        x = problem.lower + (problem.upper - problem.lower) * [draw.random() for _ in range(problem.dim)]
        with seeded(k), blamed_on(located(str(case.file))):
            start = time.perf_counter()
            fun, constraints = problem._evaluate(x)
            times.append(time.perf_counter() - start)
        values[k] = _as_text(fun, *constraints, problem.f_opt)
        if cost is None and min(times) >= (_SLOW if k else _LONGEST_WARM_UP):
            break
    return [values[k] for k in sorted(values)], min(times)


def _try_algorithm(cell: Cell) -> str:
    """A few numbers that sum up a short run. A compiled one runs longer, to expose a late wrong index."""
    sphere, totals = cell.case.build(), [0.0]
    settings = cell.settings(sphere.dim)
    if not cell.algorithm.iterates:
        evaluations = min(settings.max_evals or 0, _PLAIN_ITERATIONS * settings.pop_size)
        settings = replace(settings, max_evals=evaluations)
    enough = _COMPILED_EVALUATIONS if is_jitted(cell.algorithm.function) else 0

    def observe(run: Run) -> None:
        totals.append(run.population[1].sum())
        if run.status.t >= _PLAIN_ITERATIONS and run.status.nfev >= enough:
            run.stop()

    run = Run(cell.algorithm, sphere, settings, cell.seed, SHARES, observe)
    try:
        with seeded(0), blamed_on(located(str(cell.file))):
            run.execute()
    except ValueError as error:
        trial = (
            f"{cell.method} with D = {sphere.dim}, {settings.pop_size} members and the options {cell.options}"
        )
        raise ValueError(f"{error}. That was in a trial of {trial}") from None
    if not run.status.nfev:
        raise ValueError(f"{cell.file}: {cell.method} evaluates nothing: it must call search.evaluate_all")
    return _as_text(run.status.answer_fun, run.status.nfev, sum(totals))


def _as_text(*numbers: float | np.ndarray) -> str:
    return " ".join(repr(float(each)) for each in numbers)
