"""What a notebook asks about a paper. These functions fetch the runs and printed numbers from a `Section`,
and hand them to `means` and `claims`, which do the reasoning."""

from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import fields, replace
from functools import cache
from typing import Any

import numpy as np
import pandas as pd

from mrfo_core.engine import checks
from mrfo_core.execution.links import committed_place
from mrfo_core.notebook.section import Section
from mrfo_core.replication.claims.contests import Contest, claims_of, contest_for
from mrfo_core.replication.designs.auditing import audit_table
from mrfo_core.replication.means import substitutes
from mrfo_core.replication.means.judging import with_verdicts
from mrfo_core.replication.means.other_numbers import as_ranges
from mrfo_core.replication.means.rule import USUAL_RULE, Rule
from mrfo_core.replication.means.substitutes import AS_PRINTED
from mrfo_core.replication.pooled import with_shared
from mrfo_core.replication.reading import read_printed
from mrfo_core.stats.cases import CASE_COLUMNS, labelled
from mrfo_core.study.config import Experiment, Study, is_own, pooled_papers
from mrfo_core.study.notes import Notes, read_designs, read_notes


def papers(section: Section) -> list[str]:
    """The papers that the `section`'s configuration pools: its studies under `all` with printed numbers."""
    return pooled_papers(section.root, section.config)


def paper_notes(section: Section) -> Notes:
    """The claims, open points and remarks in `data/published/NAME.yaml`, for the `section`'s paper."""
    return read_notes(section.root, section.paper)


def printed_cells(section: Section, experiment: Experiment | str | None = None) -> pd.DataFrame:
    """The numbers that the `section`'s paper prints, one a row, or only those of one `experiment`'s tables.

    Those that no runs could give are flagged.
    """
    cells = read_printed(section.root, section.paper, section.config)
    if experiment is None:
        return cells
    chosen = section.study.experiments[experiment] if isinstance(experiment, str) else experiment
    return cells[cells["table"].isin(chosen.tables)]


def address(section: Section, output: str, paper: str | None = None) -> str:
    """A link from the `section` to an executed notebook, a figure or a table, or "" if there is none.

    `output` is such as "claims.ipynb" or "classical/classical-published.csv". It may be another `paper`'s.
    """
    paper, results = paper or section.paper, section.root / "results" / section.protocol
    made = results / ("notebooks" if output.endswith(".ipynb") else "sections") / paper / output
    committed = committed_place(made, results)
    if paper == section.paper and not (section.protocol == "archive" and committed.exists()):
        return section.link(made)
    return section.link(committed) if committed.exists() else ""


def chosen_rule(section: Section, constants: Mapping[str, float] | Rule) -> Rule:
    """The rule for a mean with these `constants`, such as `{"confidence": 0.8}`.

    The `section`'s later captions state those that depart from the defaults.
    """
    if not isinstance(constants, Mapping | Rule):
        raise TypeError(f'rule must be a dict, such as {{"confidence": 0.8}}, not {constants!r}')
    names = [each.name for each in fields(Rule)]
    given = vars(constants) if isinstance(constants, Rule) else constants
    rule = Rule(**{checks.known_name(name, names, "constant of the rule"): given[name] for name in given})
    section.note_settings(vars(rule), vars(USUAL_RULE))
    return rule


def all_runs(section: Section) -> pd.DataFrame:
    """The runs of every study, with their `paper`, `experiment` and `section`, and without points or curves.

    `shared` marks a run that an earlier row has too.
    """
    names = dict.fromkeys([*papers(section), *section.config["studies"]])
    return with_shared(pd.concat(_study_runs(section.for_paper(name)) for name in names))


def paired_means(section: Section, runs: pd.DataFrame, rule: Rule = USUAL_RULE) -> pd.DataFrame:
    """Pair every printed mean with the `runs` of its algorithm and of each `substitute` at its protocol.

    `runs` come from `all_runs(section)`. The `rule` says which failed runs are left out.
    """
    tables = [substitutes.with_substitutes(*each, rule) for each in _by_paper(section, runs)]
    return pd.concat(tables, ignore_index=True)


def judged_means(section: Section, runs: pd.DataFrame, rule: Rule = USUAL_RULE) -> pd.DataFrame:
    """Those of `paired_means(section, runs, rule)` that are not with a substitute, each with its verdict."""
    pairs = paired_means(section, runs, rule).query("substitute == algorithm").reset_index(drop=True)
    return _judged(section, pairs, rule)


def variant_means(section: Section, rule: Rule = USUAL_RULE) -> pd.DataFrame:
    """The means that the `section`'s paper prints for its variant, judged by the `rule` for each substitute.

    The column `role` says what the substitute is: one of the `roles`, "another algorithm" or "candidate".
    For the paper "all", the table holds all the `papers`.
    """
    if section.paper == "all":
        tables = [variant_means(section.for_paper(name), rule) for name in papers(section)]
        return pd.concat(tables, ignore_index=True)
    pairs = substitutes.variant_pairs(section.study, _study_runs(section), printed_cells(section), rule)
    return _judged(section, pairs, rule)


def in_place_of(
    section: Section, experiment: str, columns: Collection[str], rule: Rule = USUAL_RULE
) -> pd.DataFrame:
    """Judge the `section`'s printed `columns` by the `rule`, with each of an `experiment`'s in turn."""
    runs, cells = section.runs(experiment), printed_cells(section, experiment)
    pairs = substitutes.substituted(section.study, runs, cells, columns, rule)
    return _judged(section, pairs, rule).assign(experiment=experiment)


def comparison_runs(section: Section) -> pd.DataFrame:
    """The runs of the `section`'s variant, base and random search in the `comparisons` of `config.yaml`."""
    study, tables = section.study, []
    if is_own(study.name, section.config):
        tables = [section.runs(each) for each in study.experiments.values() if each.section == "summary"]
    elif study.base:
        for source, name in (path.split("/") for path in section.config.get("comparisons", [])):
            # The runs come from the archive, unless the workflow makes them too.
            protocol = section.protocol if source in section.config["studies"] else "archive"
            runs = Section(section.name, source, protocol).runs(name)
            if missing := {study.variant, study.base} - set(runs["algorithm"]):
                raise ValueError(
                    f"add {missing.pop()} to the algorithms of {source}/{name}, for {study.name}"
                )
            tables.append(runs[runs["algorithm"].isin([study.variant, study.base, "random"])])
    return pd.concat(tables, ignore_index=True) if tables else pd.DataFrame()


def other_numbers(section: Section, runs: pd.DataFrame) -> pd.DataFrame:
    """Every printed number but the means, as the range from `low` to `high` of the values that print so.

    `runs` come from `all_runs(section)`.
    """
    tables = [as_ranges(*each) for each in _by_paper(section, runs)]
    return pd.concat(tables, ignore_index=True).sort_values("runs", kind="stable")


def used_in_choosing(section: Section, cells: pd.DataFrame) -> pd.Series:
    """Whether each of these printed `cells` helped to choose a reading, by the `section`'s `seen.csv`.

    They need the columns `paper`, `table`, `problem` and `algorithm`.
    """
    found = pd.Series(False, cells.index)
    if not cells["paper"].isin(papers(section)).all():
        return found  # the file is about the compendium's own papers
    choices = pd.read_csv(section.root / "data" / "published" / "seen.csv", dtype=str).drop(columns="choice")
    for _, patterns in choices.fillna(".*").iterrows():
        found |= np.all([cells[name].str.fullmatch(f"(?:{it})") for name, it in patterns.items()], axis=0)
    return found


def read_contests(section: Section, tests: Mapping[str, Callable[..., Any]]) -> list[Contest]:
    """Each claim of the `section`'s paper with its runs. A claim must name one of the `tests`.

    Reduced runs come with no printed numbers or substitutes.
    """
    study, cells = section.study, printed_cells(section)
    designs = audit_table(read_designs(section.paper, section.root / "data" / "published"), study.variant)

    @cache
    def runs_of(experiment: str) -> pd.DataFrame:
        names = [experiment, *{experiment + AS_PRINTED} & set(study.experiments)]
        columns = [*CASE_COLUMNS, "algorithm", "run", "fun", "f_opt", "feasible"]
        return labelled(pd.concat(section.runs(name).filter(columns) for name in names))

    claims = claims_of(paper_notes(section), study, tests)
    found = [contest_for(claim, study, runs_of(claim.experiment), cells, designs) for claim in claims]
    return found if section.is_full else [replace(each, cells=cells[:0], substitutes=[]) for each in found]


def _judged(section: Section, pairs: pd.DataFrame, rule: Rule) -> pd.DataFrame:
    return with_verdicts(pairs, rule.verdicts(pairs), section.is_full, rule)


def _study_runs(section: Section) -> pd.DataFrame:
    runs = pd.concat(
        section.runs(each.name)
        .drop(columns=["x", "curve"], errors="ignore")
        .assign(paper=section.paper, experiment=each.name, section=each.section)
        for each in section.study.experiments.values()
    )
    bounds = {problem: str(box) for problem, box in section.study.bounds.items()}
    return runs.assign(bounds=runs["problem"].map(bounds).astype(object)).reset_index(drop=True)


def _by_paper(section: Section, runs: pd.DataFrame) -> Iterator[tuple[Study, pd.DataFrame, pd.DataFrame]]:
    """The study, runs and printed cells of each of the `papers` that has runs."""
    for name, own in runs[runs["paper"].isin(papers(section))].groupby("paper", sort=False):
        each = section.for_paper(str(name))
        yield each.study, own, printed_cells(each)
