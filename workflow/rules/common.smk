import os
import shutil
import sys
import warnings
from contextlib import contextmanager
from functools import cache
from pathlib import Path

from snakemake.cli import get_argument_parser
from snakemake.exceptions import WorkflowError
from snakemake.utils import min_version

from mrfo_core import archive, execution, replication, running, study

min_version("9.0")

if {method.name for method in workflow.deployment_settings.deployment_method} & {"CONDA", "APPTAINER"}:
    raise WorkflowError(
        "the runs and notebooks use the environment that starts Snakemake, so --sdm would isolate none of them. "
        "For conda: `conda env create -f environment.yml`, activate it, and leave out --sdm"
    )

# Every job has one core. Threads inside it would fight with the other jobs, and can change results.
for variable in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"):
    os.environ[variable] = "1"

# The target `replicate` has a protocol of its own, which the plan needs before Snakemake reveals its targets.
if "replicate" in sys.argv and "replicate" in get_argument_parser().parse_known_args()[0].targets:
    config["protocol"] = "replicate"
    workflow.config_settings.config_args = [*workflow.config_settings.config_args, "protocol=replicate"]  # for a cluster


@contextmanager
def without_traceback():
    """A mistake in the configuration needs its message alone."""
    with warnings.catch_warnings(record=True) as caught:
        try:
            yield
        except (TypeError, ValueError) as error:
            raise WorkflowError(str(error)) from None
        finally:
            for message in dict.fromkeys(str(each.message) for each in caught):
                logger.warning(f"Warning: {message}")


ROOT = Path.cwd()
ARCHIVE = Path("data/archive")
ENVIRONMENT = str(Path("environment.yml").resolve())  # `snakemake --lint` asks each script for one

with without_traceback():
    SETTINGS = study.read_config(ROOT, config)
    PLAN = running.Plan(ROOT, SETTINGS)
    CHOICES = execution.analysis_choices(SETTINGS, PLAN.studies)
    execution.check_studies(ROOT, SETTINGS, PLAN.studies)
    if workflow.is_main_process:
        for name, each in PLAN.studies.items():
            if each.is_paper and study.is_own(name, SETTINGS):
                replication.read_printed(ROOT, name, SETTINGS)  # a faulty table must not wait for the runs
                if "designs" in each.notebooks:
                    replication.audit_designs(name)
        running.stop_jobs_on_signals()

PROTOCOL = SETTINGS["protocol"]
FRESHNESS = running.Freshness(workflow, SETTINGS)


wildcard_constraints:
    source=f"{PROTOCOL}|archive",
    paper="[^/]+",
    section="[^/.]+",


onstart:
    if workflow.touch:
        raise WorkflowError(
            "--touch cannot mark outputs as up to date: that goes by their contents, and file times do not count. "
            "After an edit to the package that changes no result, run `snakemake replay`"
        )
    running.stop_jobs_on_signals()  # again, since Snakemake replaces our signal handler
    for name in sorted(file.stem for file in Path("config/studies").glob("*.yaml")):
        if study.is_own(name, SETTINGS) and name not in PLAN.studies and PROTOCOL != "replicate":
            logger.warning(f"config/studies/{name}.yaml is left out. To run it: --config 'studies=[{name}]'")
    pending = list(workflow.dag.needrun_jobs())
    with without_traceback():
        prepare_runs([job.wildcards.job for job in pending if job.rule.name == "run"])
    running.show_progress(logger, {workflow.dag.jobid(job): rough_seconds(job) for job in pending})


onsuccess:
    for job in workflow.dag.finished_jobs:
        if job.rule.name.endswith("report"):
            index = Path("results", job.wildcards.get("reduced", ""), "report", "index.html")
            print(f"The report is ready: {index.resolve()}")
        elif job.rule.name == "replicate":
            print(Path(job.log[0]).read_text(encoding="utf-8"))


def last_outputs(wildcards):
    if PROTOCOL == "replicate":
        raise WorkflowError("replicate is a target: run `snakemake replicate`")
    return "results/full/reported" if PROTOCOL == "full" else f"results/{PROTOCOL}/report"


def reported_outputs(wildcards):
    """For `snakemake --report`: the figures and tables that exist now, such as a clone's committed ones."""
    if not any(argument.startswith("--report") for argument in sys.argv):
        return []
    folders = ["figures", "data/tables"] if PROTOCOL == "full" else [f"results/{PROTOCOL}/sections"]
    kinds = {".png": "figure", ".csv": "table"}
    outputs = []
    for paper, name in planned_notebooks():
        files = [file for folder in folders for file in Path(folder, paper, name).glob("*") if file.suffix in kinds]
        for file in sorted(files):
            labels = {"kind": kinds[file.suffix], "name": file.stem}
            outputs.append(report(str(file), category=paper, subcategory=name, labels=labels))
    if not outputs and workflow.executor_plugin is None:  # with --report-after-run, they are still to come
        sys.exit("There is no figure or table to report yet. First run the same command without --report.")
    return outputs


def rough_seconds(job):
    """For the time left. The archived runs took about twice the plan's estimate, and a job may have to compile."""
    if job.rule.name == "run":
        ours, objective = PLAN.job_seconds(job.wildcards.job)
        return 6 + 2 * ours + objective
    if job.rule.name.endswith(("report", "replicate")):
        return 20
    return 10 if job.rule.name in ("notebook", "replay_algorithm") else 0.2


def experiment_files(source, experiments):
    folder = ARCHIVE if source == "archive" else f"results/{source}/experiments"
    return [f"{folder}/{experiment}.parquet" for experiment in experiments]
