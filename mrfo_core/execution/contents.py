"""Which notebook is executed for which study, and with what choices."""

import warnings
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from mrfo_core.arguments.registry import list_algorithms
from mrfo_core.engine import checks
from mrfo_core.execution.needs import check_needs
from mrfo_core.execution.settings import DEFAULTS, RULE
from mrfo_core.execution.sources import declared_reads, is_declared, source_file
from mrfo_core.phrases import did_you_mean
from mrfo_core.problems import list_problems
from mrfo_core.study.config import Study, is_own
from mrfo_core.study.yaml_files import Place


def notebooks_for(
    root: Path, config: Mapping[str, Any], studies: Mapping[str, Study]
) -> list[tuple[str, str]]:
    """Every (study, notebook): those that the experiments' sections name, then those under `notebooks`."""
    listed = [(study, name) for name, names in config["notebooks"].items() for study in names]
    listed += [(study.name, name) for study in studies.values() for name in study.notebooks]
    named = {study for study, name in listed if name not in ("summary", "claims", "designs")} - {"all"}
    sources = sorted({file.name.partition(".")[0] for file in root.glob("notebooks/*.ipynb")})
    pairs = []
    experiments = [each for study in studies.values() for each in study.experiments.values()]
    for experiment, section in ((each, section) for each in experiments for section in each.sections):
        if section == "summary" or config["notebooks"].get(section) == ["all"]:
            continue  # the papers' summaries read these runs, or a notebook on every study does
        try:
            pairs.append((experiment.study, checks.known_name(section, sources, "section")))
        except ValueError as error:
            place = _top(root, experiment.study) / "experiments" / experiment.name
            message = f"{place / ('section' if section == experiment.section else 'also')}: {error}"
            if experiment.study not in named:
                raise ValueError(message) from None
            warnings.warn(message, stacklevel=2)  # a listed notebook may read it under another name
    wanted = {*studies, "all"} if studies.keys() >= set(config.get("all", named)) else studies
    return list(dict.fromkeys(pairs + [pair for pair in listed if pair[0] in wanted]))


def notebooks_read(root: Path, paper: str, name: str, pairs: list[tuple[str, str]]) -> list[tuple[str, str]]:
    """Those of `pairs` whose tables a notebook declares that it reads, and which must come first."""
    try:
        reads = declared_reads(source_file(root, paper, name))
    except (ValueError, KeyError, SyntaxError):  # a damaged notebook stops only the job that executes it
        return []
    return [pair for pair in pairs if pair != (paper, name) and is_declared(reads, paper, *pair)]


def analysis_choices(config: Mapping[str, Any], studies: Mapping[str, Study]) -> dict[str, Any]:
    """The settings for the notebooks' parameter cells, with `without` spelled as the tables spell it."""
    choices = {name: config[name] for name in (*DEFAULTS, *RULE) if name in config}
    if rule := {name: choices[name] for name in RULE if name in choices}:
        choices["rule"] = rule
    if choices.get("without"):
        labels = [
            label
            for s in studies.values()
            for each in s.experiments.values()
            for label in (*each.labels, *each.quoted)
        ]
        known = [*list_algorithms(registered=False, readings=True), *labels]
        choices["without"] = [
            name if name in labels else checks.known_name(name, known, "algorithm under `without`,")
            for name in choices["without"]
        ]
    return choices


def check_studies(root: Path, config: Mapping[str, Any], studies: Mapping[str, Study]) -> None:
    """Find the mistakes that a plan does not meet."""
    for study in studies.values():
        _check_names(root, study)
        if is_own(study.name, config):
            check_needs(root, study, config)


def _check_names(root: Path, study: Study) -> None:
    """Find misspelt names at the top of a study, which would otherwise be ignored or fail in a notebook."""
    entries = [entry for each in study.experiments.values() for entry in each.entries]
    methods = sorted({entry.method for entry in entries})
    labels = sorted({*methods, *(entry.label for entry in entries)})
    top = _top(root, study.name)
    if not study.is_paper and (root / (table := f"data/published/{study.name}.csv")).is_file():
        raise ValueError(f"no experiment of {study.name} reads {table}. Give one `printed: {table}`")
    wanted = [(top / role, name, labels) for role in ("variant", "base") if (name := getattr(study, role))]
    wanted += [(top / "parameters" / name, name, methods) for name in study.parameters]
    wanted += [(top / "bounds" / name, name, list_problems()) for name in study.bounds]
    for place, name, known in wanted:
        if name not in known:
            message = f"{place}: the study has no {name!r}.{did_you_mean(name, known)}"
            if name not in list_algorithms(registered=False, readings=True):
                raise ValueError(message)
            warnings.warn(message, stacklevel=2)  # a built-in algorithm whose column was taken out


def _top(root: Path, study: str) -> Place:
    return Place(root / "config" / "studies" / f"{study}.yaml")
