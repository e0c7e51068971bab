"""Reading the files that a study's experiments name as `printed`, and checking their numbers."""

import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from mrfo_core import results
from mrfo_core.engine.problem import Problem
from mrfo_core.phrases import did_you_mean
from mrfo_core.replication.means.allowances import flag_with_allowances, look_like_errors, trusted_digits
from mrfo_core.replication.means.possible import flag_impossible
from mrfo_core.replication.published import COLUMNS, as_printed_cells, read_cells
from mrfo_core.results.fixed_columns import has_columns
from mrfo_core.stats.cases import CASE_COLUMNS
from mrfo_core.study.config import Experiment, Study, read_study
from mrfo_core.study.yaml_files import shown

#: The statistics that we set against our runs. A table's others, such as times, are passed over.
_USED = ("mean", "std", "best", "worst", "rank")


def read_printed(root: Path, name: str, config: Mapping[str, Any]) -> pd.DataFrame:
    """The printed numbers of the study `name` in the folder `root`, with its `config`, one a row.

    Those that no runs could give are flagged.
    """
    study = read_study(root, name, {**config, "protocol": "full", "my_algorithms": []})
    files: dict[str, list[Experiment]] = {}
    for each in study.experiments.values():
        if each.printed:
            files.setdefault(each.printed, []).append(each)
    tables = [_read_file(root / file, study, experiments) for file, experiments in files.items()]
    return pd.concat(tables, ignore_index=True) if tables else as_printed_cells(pd.DataFrame(columns=COLUMNS))


def _read_file(path: Path, study: Study, experiments: Sequence[Experiment]) -> pd.DataFrame:
    built = {case: case.build() for case in {case for each in experiments for case in each.cases}}
    problems = {each.name: [built[case] for case in each.cases] for each in experiments}
    optima = {(it.name, it.variant, it.dim): it.f_opt for it in built.values() if it.f_opt is not None}

    if has_columns(path, ("statistic", "printed")):  # a row for each number, as in our transcriptions
        cells = read_cells(path)
        if unused := sorted(set(cells["table"]) - {table for each in experiments for table in each.tables}):
            raise ValueError(
                f"{shown(path)} has a table {unused[0]!r}, which no experiment lists in `tables`"
            )
        runs = max(each.runs for each in experiments)
        return flag_impossible(cells, lambda *case: optima.get(case, np.nan), runs, study.spread)

    numbers = results.read_printed(path)
    if study.spread == "variance":
        numbers = numbers.replace({"statistic": {"variance": "std"}})
    numbers = numbers[numbers["statistic"].isin(_USED)].assign(printed=trusted_digits)
    try:
        tables = [_in_our_names(numbers, each, problems[each.name]) for each in experiments]
        _refuse_unused(numbers.drop(pd.concat(tables).index), experiments, problems)
    except ValueError as error:
        raise ValueError(f"{shown(path)}: {error}") from None
    says_errors = (numbers["f_opt"] == 0).all()  # as under the heading "Mean error"
    tables = [_checked(*each, study.spread, says_errors) for each in zip(tables, experiments, strict=True)]
    return pd.concat(tables).drop_duplicates(["table", *CASE_COLUMNS, "algorithm", "statistic"])


def _checked(numbers: pd.DataFrame, experiment: Experiment, spread: str, says_errors: bool) -> pd.DataFrame:
    """Flag what no runs could give, and tell errors from values."""
    cells = as_printed_cells(numbers).assign(f_opt=numbers["f_opt"])
    errors = experiment.printed_errors or (says_errors and bool(cells["f_opt"].any()))
    if not errors and look_like_errors(cells[cells["statistic"] == "mean"]):
        raise ValueError(
            f"the means in {experiment.printed} look like errors, and not like values. If they are, give the "
            f"experiment {experiment.name} `printed_errors: true`"
        )
    optima = cells.groupby(CASE_COLUMNS)["f_opt"].first() * (not errors)
    cells = flag_with_allowances(
        cells[list(COLUMNS)], lambda *it: optima[it], experiment.runs, spread, errors
    )
    if errors:
        return cells[~cells["statistic"].isin(["best", "worst"])].replace(
            {"statistic": {"mean": "mean_error"}}
        )
    return cells


def _in_our_names(numbers: pd.DataFrame, experiment: Experiment, problems: Sequence[Problem]) -> pd.DataFrame:
    """The numbers that are about this experiment, under its names for the problems and algorithms."""
    labels = {label.casefold(): label for label in (*experiment.labels, *experiment.quoted)}
    rows = {}
    for index, row in numbers.iterrows():
        found = _problems_named(row["problem"], row["dim"], problems)
        if len(found) > 1:
            raise ValueError(
                f"row {row['row']}: {row['problem']} could be any of {len(found)} problems of the experiment "
                f"{experiment.name}. Give the table a column of dimensions, or split the experiment"
            )
        if found and (label := labels.get(str(row["algorithm"]).casefold())):
            if found[0].f_opt is None:
                raise ValueError(f"verdicts compare errors, so the problem {found[0].name} needs its `f_opt`")
            case = found[0].f_opt, found[0].name, found[0].variant, found[0].dim
            rows[index] = [*case, label, row["statistic"], row["printed"]]
    columns = ["f_opt", "problem", "variant", "dim", "algorithm", "statistic", "printed"]
    cells = pd.DataFrame.from_dict(rows, orient="index", columns=columns)
    for index, cell in cells[cells.duplicated(columns[:-1])].iterrows():
        row = numbers.loc[index, "row"]
        raise ValueError(
            f"row {row}: a second {cell['statistic']} of {cell['algorithm']} on {cell['problem']}"
        )
    return cells.assign(table=experiment.tables[0])


def function_name(label: object) -> str:
    """A function's label in lower case, and "f1" for any of "F01", "1", "Fun1", "f1(x)" and "F1 (Sphere)"."""
    numbered = r"^(?:f|fn|func?|function|cec)?[ _]?0*(\d+)(?: ?\([^\d()][^()]*\))?$"
    return re.sub(numbered, r"f\1", str(label).strip().casefold()).replace(" ", "_")


def _problems_named(name: object, dim: Any, problems: Sequence[Problem]) -> list[Problem]:
    """A table may leave out the suite."""
    wanted = function_name(name)
    return [
        each
        for each in problems
        if wanted in (full := each.name.casefold().replace(" ", "_"), full.rpartition("/")[2])
        and (pd.isna(dim) or dim == each.dim)
    ]


def _refuse_unused(
    unused: pd.DataFrame, experiments: Sequence[Experiment], problems: Mapping[str, list[Problem]]
) -> None:
    for _, row in unused.iterrows():
        about = [it for it in experiments if _problems_named(row["problem"], row["dim"], problems[it.name])]
        if not about:
            where = f"{row['problem']}" + ("" if pd.isna(row["dim"]) else f" at D = {row['dim']}")
            raise ValueError(f"row {row['row']}: no experiment runs {where}. Add it to `problems`")
        hint = did_you_mean(str(row["algorithm"]), about[0].labels)
        raise ValueError(
            f"the experiment {about[0].name} has no column {row['algorithm']!r}.{hint} "
            "Give one of its `algorithms` that label, or list it under `quoted`"
        )
