"""Repeating a few stored runs of every cell whose code has changed, to show that its results have not."""

import json
import random
from collections import defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

import pyarrow as pa
import pyarrow.compute as pc

from mrfo_core.archive.records import REPLAYED, Edit, read_archived, recorded_edits, write_edits
from mrfo_core.files.whole import checksum
from mrfo_core.numerics.digest import text_digest
from mrfo_core.store import SCHEMA, made_here, provenance
from mrfo_core.study.cells import Cell, file_name
from mrfo_core.study.rows import stored_rows

#: All that a run finds. The other columns are its settings, its time and its origin.
COMPARED = (
    *("fun", "nfev", "nit", "maxcv", "feasible", "penalised", "penalised_maxcv"),
    *("x", "curve", "runtimes", "seed", "f_opt"),
)
SECONDS_PER_CELL = 0.01  # a cheap cell repeats as many runs as fit, by their stored times
_CELLS_NAMED = 5  # for each algorithm; the log of its job has them all
_OVERTAKEN = "The code or the archive has changed since the replay began. Start it again."


class Stored(NamedTuple):
    """A cell in one archived file, with the code that made it and the code that is here."""

    file: Path
    cell: str
    edit: Edit


def changed_cells(archive: Path, method: str | None = None) -> list[Stored]:
    """The archived cells, of one algorithm or of all, that other code made."""
    found = []
    for file in sorted(archive.glob("*/*.parquet")):
        keys = read_archived(file, ["method", "cell", "code_digest"])
        keys = keys.filter(pc.equal(keys["method"], method)) if method else keys
        for row in keys.group_by(keys.column_names, use_threads=False).aggregate([]).to_pylist():
            edit = Edit(row["method"], row["code_digest"], _digest_now(row["cell"]))
            if edit.stored != edit.now:
                found.append(Stored(file, row["cell"], edit))
    return found


def replay_jobs(archive: Path, method: str | None = None) -> dict[str, list[Stored]]:
    """The cells still to replay, in one job an algorithm. Its name is a digest of its inputs."""
    recorded, by_method = recorded_edits(archive), defaultdict(list)
    for each in changed_cells(archive, method):
        if each.edit not in recorded:
            by_method[each.edit.method].append(each)
    jobs = {}
    for name, cells in by_method.items():
        contents = [checksum(file) for file in sorted({each.file for each in cells})]
        digest = text_digest(repr((contents, sorted({each.edit for each in cells}), provenance())))
        jobs[f"{file_name(name)}-{digest}"] = cells
    return jobs


def picked_runs(cells: Iterable[Stored]) -> Iterator[dict[str, Any]]:
    """The stored rows to repeat.

    The choice varies with the cell and with the code, but not between attempts: trying again must not turn a
    difference into a pass.
    """
    by_file: dict[Path, dict[tuple[str, str], str]] = defaultdict(dict)
    for each in cells:
        by_file[each.file][each.cell, each.edit.stored] = each.edit.now
    seen: set[tuple[str, str]] = set()
    for file, wanted in by_file.items():
        rows: dict[tuple[str, str], dict[int, tuple[int, float]]] = defaultdict(dict)
        table = read_archived(file)
        table = table.filter(pc.is_in(table["cell"], pa.array([cell for cell, _ in wanted])))
        keys = table.select(["cell", "code_digest", "run", "seconds"]).to_pydict().values()
        for number, (cell, digest, run, seconds) in enumerate(zip(*keys, strict=True)):
            rows[cell, digest][run] = number, seconds  # two columns may show the same cell
        chosen = []
        for key in (key for key in wanted if key not in seen):
            numbers, times = zip(*rows[key].values(), strict=True)
            affordable = int(SECONDS_PER_CELL * len(times) / max(sum(times), 1e-9))
            draw = random.Random(f"{key[0]} {wanted[key]}")
            chosen += draw.sample(numbers, min(max(affordable, 1), len(numbers)))
        seen |= wanted.keys()
        yield from table.take(pa.array(chosen, pa.int64())).to_pylist()


def repeated(stored: dict[str, Any]) -> dict[str, Any]:
    """A stored run made again, with its values as a file would give them back."""
    made = list(stored_rows(Cell.from_text(stored["cell"]).with_new_options(), [stored["run"]]))
    return dict(pa.Table.from_pylist(made, SCHEMA).to_pylist()[0])


def difference(stored: dict[str, Any]) -> str | None:
    """How a stored run comes out differently now, if it does so by a single bit."""
    try:
        again = repeated(stored)
    except Exception as error:  # such as an option that was removed
        return f"cannot be repeated ({type(error).__name__}: {error})"
    return first_difference(stored, again)


def first_difference(stored: dict[str, Any], again: dict[str, Any]) -> str | None:
    for name in COMPARED:
        if repr(again[name]) != repr(stored[name]):  # as text, NaN equals NaN, and -0.0 differs from 0.0
            is_list = isinstance(stored[name], list)
            return (
                f"has another {name}" if is_list else f"had {name} {stored[name]!r}, and now {again[name]!r}"
            )
    return None


def replay_job(archive: Path, method: str, output: Path) -> None:
    """Replay one algorithm, and write what was found to `output`, which has the job's name."""
    cells = replay_jobs(archive, method).get(output.stem)
    if not cells:
        raise RuntimeError(_OVERTAKEN)
    runs, differences, elsewhere = 0, {}, False
    for row in picked_runs(cells):
        runs += 1
        if row["cell"] not in differences and (cause := difference(row)):
            differences[row["cell"]] = f"{case_name(row)}: run {row['run']} {cause}"
            elsewhere |= not made_here(row["provenance"])
            print(differences[row["cell"]], row["cell"], flush=True)
    outcome = {
        "method": method,
        "edits": sorted({each.edit for each in cells}),
        "studies": sorted({each.file.parent.name for each in cells}),
        "cells": len({each.cell for each in cells}),
        "runs": runs,
        "differences": list(differences.values()),
        "elsewhere": elsewhere,
    }
    output.write_text(json.dumps(outcome, indent=1), encoding="utf-8")


def conclude(archive: Path, outputs: Iterable[str | Path]) -> tuple[bool, str]:
    """Record the algorithms whose runs all agree, and name the others. Returns success, and a report.

    One difference holds back all the changed cells of its algorithm: their few runs may have missed it.
    """
    outcomes = sorted(
        (json.loads(Path(file).read_bytes()) for file in outputs), key=lambda each: each["method"]
    )
    failed = [each for each in outcomes if each["differences"]]
    agreed = {Edit(*edit) for each in outcomes if not each["differences"] for edit in each["edits"]}
    needed = {each.edit for each in changed_cells(archive)}
    accepted = recorded_edits(archive) | agreed
    write_edits(archive, accepted if failed else accepted & needed)  # a failed edit may yet be undone

    runs, cells = (sum(each[count] for each in outcomes) for count in ("runs", "cells"))
    summary = f"Repeated {runs:,} runs from {cells:,} changed cells."
    if failed:
        return False, "\n".join([summary, *_faults(failed)])
    if needed - accepted:
        return False, _OVERTAKEN
    return (
        True,
        f"{summary} The archive agrees with this code. Commit {archive / REPLAYED} if it has changed.",
    )


def _faults(failed: list[dict[str, Any]]) -> Iterator[str]:
    for each in failed:
        yield f"{each['method']} differs in {len(each['differences'])} of {each['cells']} cells:"
        yield from (f"    {line}" for line in each["differences"][:_CELLS_NAMED])
    studies = ",".join(sorted({study for each in failed for study in each["studies"]}))
    yield "The logs in results/replay/logs name every cell."
    yield "If the change is meant, this reruns just their changed cells, and keeps all other runs:"
    yield f"    snakemake archive --config reuse=archive 'studies=[{studies}]'"
    yield "If its cause is code that they share with others, leave out the --config and rerun everything."
    if any(each["elsewhere"] for each in failed):
        yield "They were archived on another processor or with other libraries, which may also be the cause."


def _digest_now(text: str) -> str:
    try:
        return Cell.from_text(text).code_digest
    except (TypeError, ValueError):
        return "gone"  # its algorithm or problem no longer exists, and the replay will say which


def case_name(row: dict[str, Any]) -> str:
    variant = "" if row["variant"] == "standard" else f" ({row['variant']})"
    return f"{row['algorithm']} on {row['problem']}{variant}, D = {row['dim']}"
