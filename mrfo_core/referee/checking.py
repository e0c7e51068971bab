"""`check`: the judging that a paper's study gets, for any printed table and with no study around it."""

import os
import sys
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import pandas as pd

from mrfo_core.arguments.settings import checked_seed
from mrfo_core.engine import checks
from mrfo_core.engine.workers import worker_count
from mrfo_core.phrases import listed
from mrfo_core.problems import get_problem
from mrfo_core.referee import lead, reruns
from mrfo_core.referee.columns import judge_columns
from mrfo_core.referee.findings import Check, paragraph
from mrfo_core.referee.flags import flagged
from mrfo_core.referee.table import SUITES, Table, readings
from mrfo_core.results import read_printed


def check(
    table: str | os.PathLike[str],
    suite: str,
    *,
    dim: int | None = None,
    pop_size: int | None = None,
    iterations: int | None = None,
    evaluations: int | None = None,
    runs: int | None = None,
    proposed: str | None = None,
    names: Mapping[str, str] | None = None,
    errors: bool | None = None,
    renumbered: bool | None = None,
    output: str | os.PathLike[str] | None = None,
    seed: int = 1,
    workers: int = -1,
    progress: bool = True,
    **reading: Any,
) -> Check:
    """Check a paper's table: can its numbers be, were its rivals run properly, and is its lead real?

    The first question needs only the suite, the third `runs` too, and the second the whole protocol.

    Parameters
    ----------
    table
        A file with the table as the paper prints it, such as CSV or xlsx.
    suite
        "classical", "cec2017", "cec2020", "cec2021", "cec2021-basic", "cec2022", or "none" for any other.
    dim
        The dimension, where the table states none.
    pop_size, iterations, evaluations, runs
        The paper's protocol, with either iterations or evaluations.
    proposed
        The column whose lead is claimed. By default the first or the last, whichever ranks better.
    names
        What columns and functions stand for, such as `{"SSA": "SSA-salp", "Sphere": "F1", "IGWO": "none"}`.
    errors
        Whether the table holds errors, f - f*, and not values. By default its numbers decide.
    renumbered
        Whether CEC2017 is numbered without its F2, to 29. By default the table or the reruns decide.
    output
        A folder for the page and `cells.csv`, which the result's `save` also writes.
    seed, workers
        As for `run`, but every core is used by default.
    progress
        Give the first answer, the expected wait and a progress bar on standard error, before the reruns end.
    **reading
        Options of `read_results` for an ambiguous file, such as `sheet` and `decimal`.

    Returns
    -------
    Check
        Print it for the answers. Its tables are `cells`, `columns`, `leads` and `yardsticks`.
    """
    suite, names = checks.known_name(suite, SUITES, "suite"), dict(names or {})
    protocol = reruns.Protocol(pop_size, iterations, evaluations, runs)
    dim = None if dim is None else checks.whole_number(dim, "dim", 1)
    seed, workers = checked_seed(seed), worker_count(workers)
    numbers = read_printed(table, **reading)
    if not (headings := list(numbers.loc[numbers["statistic"] == "mean", "algorithm"].unique())):
        raise ValueError(f"{table} has no means, only {listed(numbers['statistic'].unique())}")
    labels = [*headings, *numbers["problem"].unique()]
    names = {_spelled(name, labels, "name"): str(ours) for name, ours in names.items()}
    methods = {heading: reruns.candidates(heading, names) for heading in headings}
    families = [heading for heading in headings if reruns.is_family(heading, names)]
    tables = [flagged(it, protocol.runs) for it in readings(numbers, suite, dim, names, errors, renumbered)]
    tables.sort(key=lambda it: (it.cells["flag"] != "").sum())
    first = _with_numbering(tables[0], "though only reruns can tell") if tables[1:] else tables[0]
    proposed = _spelled(proposed, headings, "column") if proposed else lead.likely_proposal(first)

    cases = pd.concat(it.known[["problem", "dim"]] for it in tables).drop_duplicates()
    missing = (["--dim"] if (cases["dim"] == 0).any() else []) + protocol.missing
    result = Check(Path(table).name, suite, protocol, first, methods, missing, seed, proposed)
    if not missing and len(first.known):
        problems = [get_problem(name, size) for name, size in cases.itertuples(index=False)]
        found = [*(method for each in methods.values() for method in each), *reruns.yardsticks(suite)]
        wanted = list({str(method): method for method in found}.values())
        plan = reruns.plan(wanted, problems, protocol, workers)
        if progress:
            print(paragraph(*next(iter(result.answers.items()))), plan, sep="\n\n", file=sys.stderr)
        if output is not None:  # A folder that is refused must not cost the reruns.
            result.save(output)
        ours = reruns.rerun(wanted, problems, protocol, seed, workers, progress)
        result = with_reruns(result, tables, ours, families)
    if output is not None:
        result.save(output)
    return result


def with_reruns(result: Check, tables: Sequence[Table], runs: pd.DataFrame, families: Sequence[str]) -> Check:
    """Add all that our runs show, under the reading of the table in which most means are reproduced."""
    judged = [judge_columns(table, runs, result.methods, families) for table in tables if len(table.known)]
    counts = [columns["reproduced"].sum() for _, columns in judged]
    table, columns = judged[counts.index(max(counts))]
    if judged[1:]:
        evidence = f"which reproduces {max(counts)} means, against {sorted(counts)[-2]} otherwise"
        table = _with_numbering(table, evidence)
    return replace(result, table=table, runs=runs, columns=columns)


def _with_numbering(table: Table, evidence: str) -> Table:
    note = f"We took CEC2017 as numbered {table.numbering}, {evidence} (--renumbered, --no-renumbered)."
    return replace(table, notes=(note, *table.notes))


def _spelled(name: str, labels: Sequence[str], what: str) -> str:
    """The label that the user means. Letter case counts only where two labels differ in nothing else."""
    return name if name in labels else checks.known_name(name, labels, what)
