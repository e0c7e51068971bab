"""Planning, storing, reusing and verifying runs, without Snakemake."""

import json
import math
import re
import signal
from pathlib import Path

import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq
import pytest

import mrfo_core as mc
from mrfo_core import store
from mrfo_core.archive.confirm import confirm
from mrfo_core.archive.records import add_to_archive
from mrfo_core.archive.replay import changed_cells, conclude, picked_runs, replay_job, replay_jobs
from mrfo_core.archive.verify import verify
from mrfo_core.running.jobs import collect, run_job
from mrfo_core.running.plan import Plan
from mrfo_core.study import cells
from mrfo_core.study.config import read_config


def plan_of(project, **overrides):
    return Plan(project, read_config(project, overrides))


@pytest.fixture
def archive(project):
    return store_runs(project)


def store_runs(project):
    plan = plan_of(project)
    for job in plan.jobs:
        run_job(plan.tasks(job), job)
    for experiment in plan.experiments:
        collect(plan.columns(experiment), plan.jobs_for(experiment), "collected")
        add_to_archive(Path("collected"), project / "archive", experiment, project / "lock")
    return project / "archive"


def rewrite(archive, **columns):
    """Change archived columns, and cover the traces in the list of checksums."""
    for name in ("first", "second"):
        table = store.read_table(archive / f"small/{name}.parquet")
        for column, change in columns.items():
            table = table.set_column(table.schema.get_field_index(column), column, change(table[column]))
        store.write_runs(table, "changed")
        add_to_archive(Path("changed"), archive, f"small/{name}", Path("lock"))


def elsewhere(column):
    return pa.repeat(json.dumps({"processor": "another"}), len(column))


def test_a_shared_cell_is_run_once_as_often_as_the_longer_experiment_needs(project):
    plan = plan_of(project)
    assert sum(len(task.runs) for job in plan.jobs for task in plan.tasks(job)) == 7 * 12 + 2 * 15


def test_stored_rows_can_be_repeated_by_minimize(archive):
    runs = mc.read_results(archive / "small/first.parquet")
    assert len(runs) == 2 * 4 * 12
    for row in runs[runs["run"] == 11].itertuples():
        again = mc.minimize(
            mc.get_problem(row.problem, row.dim, variant=row.variant),
            method=row.method,
            pop_size=row.pop_size,
            max_iter=row.max_iter,
            options=json.loads(row.options),
            seed=row.seed,
        )
        assert (again.fun, again.nfev) == (row.fun, row.nfev)
        assert row.curve[-1] == pytest.approx(row.fun - row.f_opt if row.feasible else math.inf, rel=1e-3)
        assert {"numba", "numpy", "processor"} <= json.loads(row.provenance).keys()


def test_archived_runs_stand_in_only_while_their_code_is_unchanged(project, archive, capsys):
    plan = plan_of(project)
    tasks = [task._replace(runs=range(13)) for task in plan.tasks(plan.jobs_for("small/first")[1])]
    run_job(tasks, "fresh")
    capsys.readouterr()
    run_job(tasks, "mixed", archive.glob("*/*.parquet"))
    assert capsys.readouterr().out.count("1 run, 12 reused") == 4
    assert store.read_table("mixed").drop(["seconds"]) == store.read_table("fresh").drop(["seconds"])
    rewrite(archive, code_digest=pc.utf8_reverse)
    run_job(tasks, "mixed", archive.glob("*/*.parquet"))
    assert capsys.readouterr().out.count("13 run, 0 reused") == 4


def test_verify_passes_a_sound_archive(archive):
    report = verify(archive, seed=1)
    assert not report.faults
    assert "40 of 40 runs" in str(report)


def test_verify_catches_an_edited_or_missing_file(archive):
    table = store.read_table(archive / "small/first.parquet")
    store.write_runs(table[1:], archive / "small/first.parquet")
    (archive / "small/second.parquet").unlink()
    first, second = verify(archive).faults
    assert "first.parquet does not match" in first
    assert "second.parquet is missing" in second


def test_verify_catches_changed_values_behind_right_checksums(archive):
    rewrite(archive, fun=lambda fun: pc.multiply(fun, 1 + 1e-12))
    assert len(verify(archive, seed=1).faults) == 40


def test_verify_compares_the_curves_too(archive):
    rewrite(archive, curve=lambda curves: [[[-1.0, *curve[1:]] for curve in curves.to_pylist()]])
    faults = verify(archive, seed=1).faults
    assert len(faults) == 40 and "has another curve" in faults[0]


def test_verify_repeats_a_run_from_before_an_option_as_it_was_made(project, archive, monkeypatch):
    """RSA's stored runs lack `alpha`, whose default has since changed."""
    study = project / "config/studies/small.yaml"
    study.write_text(study.read_text().replace("- RSA", "- {method: RSA, options: {alpha: 0.5}}"))
    store_runs(project)
    rewrite(archive, cell=lambda cell: pc.replace_substring(cell, '\\"alpha\\": 0.5, ', ""))
    monkeypatch.setitem(cells._FORMER_OPTIONS, "RSA", {"alpha": 0.5})
    monkeypatch.setattr(cells, "_with_defaults", cells._with_defaults.__wrapped__)
    assert "40 of 40 runs" in str(verify(archive, seed=1))


def test_verify_catches_changed_code(archive):
    rewrite(archive, code_digest=pc.utf8_reverse)
    assert "MRFO, RSA has changed" in verify(archive, seed=1).faults[0]


def replay(archive):
    outputs = {Path(f"{job}.json"): cells[0].edit.method for job, cells in replay_jobs(archive).items()}
    for output, method in outputs.items():
        replay_job(archive, method, output)
    return conclude(archive, outputs)


def reused(project, archive, capsys):
    """How many runs of each algorithm a job takes from the archive."""
    plan, counts = plan_of(project), {}
    for job in plan.jobs_for("small/first"):
        capsys.readouterr()
        run_job(plan.tasks(job), "mixed", archive.glob("*/*.parquet"))
        counts[plan.tasks(job)[0].cell.method] = sum(
            map(int, re.findall(r"(\d+) reused", capsys.readouterr().out))
        )
    return counts


def test_a_replay_lets_the_archive_stand_for_edited_code(project, archive, capsys):
    sizes = []
    for edit in (pc.utf8_reverse, pc.utf8_upper):
        rewrite(archive, code_digest=edit)
        before = {file: file.read_bytes() for file in archive.glob("*/*.parquet")}
        assert reused(project, archive, capsys) == {"MRFO": 0, "RSA": 0}
        assert replay(archive)[0]
        assert reused(project, archive, capsys) == {"MRFO": 51, "RSA": 48}
        assert not verify(archive, seed=1).faults
        assert not replay_jobs(archive)
        assert before == {file: file.read_bytes() for file in archive.glob("*/*.parquet")}
        sizes.append((archive / "REPLAYED").stat().st_size)
    assert sizes[0] == sizes[1]


def test_a_replay_does_not_spare_a_rerun_that_should_check_the_new_code(project, archive):
    rewrite(archive, code_digest=pc.utf8_reverse)
    assert replay(archive)[0]
    (project / "data").mkdir()
    file = archive.rename(project / "data/archive") / "small/first.parquet"
    assert plan_of(project, reuse="archive").experiment_changes("small/first", file) == []
    assert (
        "the code that runs MRFO has changed" in plan_of(project).experiment_changes("small/first", file)[0]
    )


@pytest.mark.parametrize("column", ["fun", "nfev", "nit", "curve", "x"])
def test_a_replay_finds_one_bit_and_holds_back_that_algorithm_alone(project, archive, capsys, column):
    rows = store.read_table(archive / "small/first.parquet").to_pylist()
    for row in rows:
        if (row["method"], row["problem"]) == ("RSA", "engineering/spring"):
            holder, key = (row[column], -1) if column in ("curve", "x") else (row, column)
            holder[key] = holder[key] + 1 if column[0] == "n" else math.nextafter(holder[key], 0)
    store.write_runs(pa.Table.from_pylist(rows, store.SCHEMA), archive / "small/first.parquet")
    rewrite(archive, code_digest=pc.utf8_reverse)
    for _ in range(2):
        agrees, report = replay(archive)
        assert not agrees
        assert re.search(rf"RSA differs in 1 of 4 cells:\n +RSA on engineering/spring.* {column}", report)
        assert "reuse=archive 'studies=[small]'" in report
    assert reused(project, archive, capsys) == {"MRFO": 51, "RSA": 0}


def test_the_runs_to_replay_vary_with_cell_and_code_but_not_between_attempts(archive):
    def picks(now):
        cells = [each._replace(edit=each.edit._replace(now=now)) for each in changed_cells(archive)]
        return [row["run"] for row in picked_runs(cells)]

    rewrite(archive, code_digest=pc.utf8_reverse, seconds=lambda column: pa.repeat(1.0, len(column)))
    assert len(picks("a")) == 9
    assert len(set(picks("a"))) > 3
    assert picks("a") == picks("a") != picks("b")
    rewrite(archive, seconds=lambda column: pa.repeat(0.003, len(column)))
    assert len(picks("a")) == 3 * 9


def test_an_option_that_was_added_or_removed(project, archive, capsys):
    """RSA's runs are made to date from before it had `alpha`, and then from when it had `gamma`."""

    def respell(old, new):
        rewrite(archive, cell=lambda cell: pc.replace_substring(cell, old, new), code_digest=pc.utf8_reverse)

    respell('\\"alpha\\": 0.1, ', "")
    assert "alpha" not in "".join(store.read_table(archive / "small/first.parquet")["cell"].to_pylist())
    assert replay(archive)[0]
    assert reused(project, archive, capsys) == {"MRFO": 51, "RSA": 48}
    assert all("alpha" in text for text in store.read_table("mixed")["cell"].to_pylist())
    rewrite(archive, code_digest=pc.utf8_upper)
    respell("beta", "gamma")
    assert "cannot be repeated (ValueError: unknown RSA option 'gamma'" in replay(archive)[1]


def test_a_full_rerun_is_confirmed_only_if_it_is_one_and_every_bit_agrees(project, archive):
    fresh = {name: f"fresh/{name}" for name in ("small/first", "small/second")}
    for name, file in fresh.items():
        store.write_runs(store.read_table(archive / f"{name}.parquet"), file)
    agrees, report = confirm(fresh, archive)
    assert not agrees
    assert "114 are the archived runs themselves" in report

    rewrite(archive, seconds=lambda column: pc.add(column, pa.scalar(1, column.type)))
    assert confirm(fresh, archive) == (True, "114 runs were made again and equal the archive to the bit.")

    rewrite(archive, fun=lambda column: [[*column.to_pylist()[:-1], math.nextafter(column[-1].as_py(), 0)]])
    agrees, report = confirm(fresh, archive)
    assert not agrees
    assert "small/second differs in 1 of 30 runs" in report


def test_another_processor_must_be_statistically_equivalent(archive):
    rewrite(archive, fun=lambda fun: pc.multiply(fun, 1 + 1e-12), provenance=elsewhere)
    report = verify(archive, seed=1)
    assert not report.faults
    assert "statistically equivalent" in str(report)
    rewrite(archive, fun=lambda fun: pc.add(fun, 1e4))
    assert "distributed unlike" in verify(archive, seed=1).faults[0]


def test_a_full_disk_leaves_the_old_file_and_no_new_one(archive):
    resource = pytest.importorskip("resource")
    path = archive / "small/first.parquet"
    before, table = path.read_bytes(), store.read_table(path)
    limits, handler = resource.getrlimit(resource.RLIMIT_FSIZE), signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
    resource.setrlimit(resource.RLIMIT_FSIZE, (2000, limits[1]))
    try:
        for target in (path, archive / "small/new.parquet"):
            with pytest.raises(OSError, match="too large"):
                store.write_runs(table, target)
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
        signal.signal(signal.SIGXFSZ, handler)
    assert path.read_bytes() == before
    assert sorted(file.name for file in path.parent.iterdir()) == ["first.parquet", "second.parquet"]


def test_damaged_and_future_files_are_refused(archive):
    path = archive / "small/first.parquet"
    Path("cut").write_bytes(path.read_bytes()[:-100])
    with pytest.raises(ValueError, match="damaged or incomplete"):
        store.read_runs("cut")
    newer = store.read_table(path).replace_schema_metadata({"mrfo_core": '{"format_version": 99}'})
    pq.write_table(newer, "newer")
    with pytest.raises(ValueError, match="format version 99"):
        store.read_runs("newer")


def test_runs_stored_in_format_1_still_open_whole():
    runs = mc.read_results(Path(__file__).with_name("format_1.parquet"))
    assert runs.shape == (4, 26)
    assert runs["problem"].unique().tolist() == ["classical/F5", "engineering/spring"]
    assert [len(curve) for curve in runs["curve"]] == [31] * 4
    assert mc.get_problem("engineering/spring")(runs["x"].iloc[-1]) == runs["fun"].iloc[-1]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("runs: 12", "runs: 0", "experiments.first.runs: 0 is less than"),
        ("runs: 12", "runs: 12\n    run: 3", "'run' was unexpected"),
        ("max_iter: 20", "max_iter: 20\n    max_evals: 100", "either max_iter or max_evals"),
        ("- RSA", "- RSB", r"line \d+, at experiments.first.algorithms.1: unknown method 'RSB'"),
        ("- RSA", "- MRFO", "two columns labelled 'MRFO'"),
        ("F5-F7", "F5-F24", "classical/F14 has no dimension 4"),
        ("title: First", "title: [", "not valid YAML"),
    ],
)
def test_a_faulty_protocol_is_refused_before_any_job(project, old, new, message):
    path = project / "config/studies/small.yaml"
    path.write_text(path.read_text().replace(old, new))
    with pytest.raises(ValueError, match=message):
        plan_of(project)


@pytest.mark.parametrize(
    ("override", "message"),
    [
        ({"protocol": "quik"}, "Did you mean 'quick'"),
        ({"alpha": 5}, "at alpha: 5 is greater than"),
        ({"floor": "nan"}, "at floor: 'nan' is not of type 'number'"),
        ({"statistic": "mode"}, "at statistic: 'mode' is not one of"),
        ({"protocl": "quick"}, "'protocl' was unexpected"),
        ({"my_algorithms": [{"file": "absent.py"}]}, "not a Python file"),
        ({"my_algorithms": [{"file": "absent.py", "only": ["smal"]}]}, "Did you mean 'small'"),
    ],
)
def test_a_faulty_setting_is_refused_before_any_job(project, override, message):
    with pytest.raises(ValueError, match=message):
        plan_of(project, **override)
