"""Checking the archive against its checksums, and against the code that is here now."""

import json
import time
from collections.abc import Iterator
from dataclasses import dataclass, field
from importlib.metadata import distributions
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from scipy import stats

from mrfo_core.archive.matching import changed_input
from mrfo_core.archive.records import CHECKSUMS, how_to_restore, recorded_edits, stands_for
from mrfo_core.archive.replay import case_name, first_difference, repeated
from mrfo_core.files.whole import checksum, read_checksums
from mrfo_core.store import made_here, provenance, read_table
from mrfo_core.study.cells import Cell
from mrfo_core.study.rows import stored_rows

_RUNS_PER_ALGORITHM = 20
_RETEST_SECONDS = 90.0
_SIGNIFICANCE = 0.001  # for all the cells retested, together
_ERROR_FLOOR = 1e-8


@dataclass
class Verification:
    faults: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    def __str__(self) -> str:
        return "\n".join([*self.notes, *(f"FAULT: {fault}" for fault in self.faults[:20])])


def verify(archive: Path, seed: int | None = None) -> Verification:
    """Repeat a random sample of archived runs, with some of every algorithm.

    They must come out identical. The one exception is another kind of processor or other libraries:
    there, whole cells that differ are run again, and must be statistically equivalent.
    """
    report = Verification(faults=_checksum_faults(archive))
    if report.faults:
        return report
    files = sorted(archive.glob("*/*.parquet"))
    outcome = ["seed", "fun", "nfev", "nit", "maxcv"]  # copies of a run that differ in these both stay
    columns = ["method", "cell", "code_digest", "provenance", "run", "f_opt", *outcome]
    runs = pd.concat({file: read_table(file, columns).to_pandas() for file in files}, names=["file", "row"])
    runs = runs.drop_duplicates(["cell", "run", *outcome])
    cells = {text: Cell.from_text(text) for text in runs["cell"].unique()}
    report.notes.append(
        f"The checksums of {len(files)} files, holding {len(runs):,} distinct runs, are right."
    )
    recorded, codes = recorded_edits(archive), set(zip(runs["cell"], runs["code_digest"], strict=True))
    if changed := {cells[text].method for text, code in codes if not stands_for(cells[text], code, recorded)}:
        report.faults.append(
            f"the code behind runs of {', '.join(sorted(changed))} has changed since they were archived. "
            "If their results should be the same, run `snakemake replay`"
        )
    made = set(zip(runs["cell"], runs["provenance"], strict=True))
    inputs = {fault for text, origin in made if (fault := changed_input(cells[text], origin))}
    report.faults += [f"{fault} since the runs that read it were archived" for fault in sorted(inputs)]
    if report.faults:
        return report

    seed = int(np.random.SeedSequence().generate_state(1)[0]) if seed is None else seed
    sample = runs.sample(frac=1, random_state=seed).groupby("method").head(_RUNS_PER_ALGORITHM)
    elsewhere, identical = [], 0
    for row in _whole_rows(sample):
        again = repeated(row)
        if not (cause := first_difference(row, again)):
            identical += 1
        elif again["seed"] != row["seed"] or _must_be_identical(row["provenance"]):
            report.faults.append(f"{case_name(row)}: run {row['run']} {cause}")
        else:
            elsewhere.append(row["cell"])
    report.notes.append(
        f"{identical} of {len(sample)} runs, sampled with seed {seed} from {sample['method'].nunique()} "
        f"algorithms, are identical here ({json.loads(provenance())['processor']})."
    )
    if elsewhere and not report.faults:
        _retest(list(dict.fromkeys(elsewhere)), runs, report)
    return report


def _whole_rows(runs: pd.DataFrame) -> Iterator[dict[str, Any]]:
    """These runs with all their columns. The curves of the whole archive would fill the memory."""
    for file, own in runs.reset_index().groupby("file"):
        yield from read_table(str(file)).take(own["row"].tolist()).to_pylist()


def _must_be_identical(provenance: str) -> bool:
    """Not on another platform or with other packages, and not for code whose values are known to vary."""
    then = json.loads(provenance)
    packages = then.get("packages", {}).items()
    are_installed = all(
        version in [each.version for each in distributions(name=name)] for name, version in packages
    )
    return made_here(provenance) and are_installed and all(then.get("values", {}).values())


def _checksum_faults(archive: Path) -> list[str]:
    recorded = read_checksums(archive / CHECKSUMS)
    found = {file.relative_to(archive).as_posix(): checksum(file) for file in archive.glob("*/*.parquet")}
    faults = [] if recorded or found else [f"{archive} holds no runs"]
    for name in sorted(recorded.keys() | found.keys()):
        if name not in found:
            faults.append(f"{name} is missing. {how_to_restore(archive / name)}")
        elif found[name] != recorded.get(name):
            faults.append(f"{name} does not match its entry in {CHECKSUMS}. {how_to_restore(archive / name)}")
    return faults


def _retest(cells: list[str], runs: pd.DataFrame, report: Verification) -> None:
    """Rerun whole cells, as many as time allows, and compare their errors with the archived ones."""
    deadline, p_values = time.monotonic() + _RETEST_SECONDS, {}
    for text in cells:
        cell, archived = Cell.from_text(text).with_new_options(), runs[runs["cell"] == text]
        again = [row["fun"] for row in stored_rows(cell, archived["run"].tolist())]
        values = np.nan_to_num([archived["fun"], again], nan=np.inf, posinf=np.inf, neginf=-np.inf)
        f_opt = archived["f_opt"].fillna(values.min()).to_numpy()  # a reader's problem may not know it
        old, new = np.maximum(values - f_opt, _ERROR_FLOOR)
        p_values[cell] = np.nan_to_num(stats.mannwhitneyu(old, new, method="asymptotic").pvalue, nan=1.0)
        if time.monotonic() > deadline:
            break
    different = [cell for cell, p in p_values.items() if p < _SIGNIFICANCE / len(p_values)]
    report.faults += [
        f"{cell.method} on {cell.case.name} is distributed unlike its archived runs" for cell in different
    ]
    report.notes.append(
        f"The others were archived on another platform, or vary by design. Of their {len(cells)} cells, "
        f"{len(p_values)} were run again in full, and {len(p_values) - len(different)} are statistically "
        f"equivalent (no difference by the rank-sum test at {_SIGNIFICANCE} with Bonferroni's correction)."
    )
