"""The tables that every notebook on a benchmark lays out alike."""

from collections.abc import Mapping
from typing import Any

import pandas as pd

from mrfo_core import plots, stats
from mrfo_core.notebook.section import Section
from mrfo_core.stats.cases import check_not_empty
from mrfo_core.stats.standings import friedman_table, sign_legend

FRIEDMAN_CAPTION = "whether the ranks of the floored errors differ at all."
_NEMENYI = "Bars join those that Nemenyi's test cannot separate."
_SIGNED_RANK = (
    "Bars and dotted lines join those that signed-rank tests with Holm's correction cannot separate."
)


def check_tests(section: Section, **settings: Any) -> None:
    """The same as `section.check(**settings)`."""
    section.check(**settings)


def caution(section: Section, *sentences: str) -> None:
    """Set off in `section` the `sentences` that a reader must know before the next table, if any."""
    if text := " ".join(filter(None, sentences)):
        section.say(f"> **Caution.** {text}")


def save_summary(section: Section, runs: pd.DataFrame) -> None:
    """Save in `section` the best, median, mean, worst and deviation of the `value` of `runs` on each case."""
    columns = {name: stats.exact(name) for name in ["best", "median", "mean", "worst", "std"]}
    table = runs.groupby(["case", "algorithm"], sort=False)["value"].agg(**columns).reset_index()
    section.table(
        table,
        "summary",
        f"objective values over {runs['run'].nunique()} runs.",
        digits=5,
        show=False,
        data=runs,
    )


def show_evaluations(section: Section, runs: pd.DataFrame) -> None:
    """Show in `section` how many evaluations each algorithm made in one of its `runs`."""
    by_algorithm, variant = runs.groupby("algorithm", sort=False), section.variant
    used = by_algorithm["nfev"].agg(fewest="min", mean="mean", most="max")
    generations = used["mean"] / by_algorithm["pop_size"].mean() - 1
    used["per member and iteration"] = generations / by_algorithm["nit"].mean()
    caption = "evaluations in one run. The last column leaves out the first population."
    section.table(used, "evaluations", caption, digits=6, data=runs)
    if variant in used.index and len(used) > 1:
        its, others = used.loc[variant, "mean"], used["mean"].drop(variant)
        span = " to ".join(dict.fromkeys([f"{others.min():,.0f}", f"{others.max():,.0f}"]))
        section.conclude(f"{variant} uses {its:,.0f} evaluations a run, and the others {span}.")


def show_friedman(
    section: Section, tests: Mapping[str, stats.Friedman], *, data: pd.DataFrame | None = None
) -> None:
    """A row for each of Friedman's `tests`. `data` goes to `section.table`."""
    if tests:
        section.table(friedman_table(tests), "friedman", FRIEDMAN_CAPTION, digits=5, data=data)


def show_diagram(
    section: Section,
    ranks: pd.DataFrame,
    pairs: pd.DataFrame | None,
    alpha: float,
    of: str,
    name: str = "cd-mean",
    *,
    data: pd.DataFrame | None = None,
) -> None:
    """The mean `ranks` `of` some quantity, joined at `alpha` by `pairs`, or else by Nemenyi's test.

    `pairs` come from `stats.all_pairs`. `name` and `data` go to `section.figure`.
    """
    figure = plots.critical_difference_diagram(ranks, alpha=alpha, title=f"Ranks of the {of}", pairs=pairs)
    if pairs is None:
        section.figure(figure, name, _opening(section, f"mean ranks of the {of}. {_NEMENYI}"), data=data)
        return
    caution(section, stats.too_few_cases(pairs, alpha))
    section.figure(figure, name, _opening(section, f"mean ranks of the {of}. {_SIGNED_RANK}"), data=data)
    caption = _opening(section, "signed-rank tests of each pair, across the cases.")
    section.table(pairs, "pair-tests", caption, digits=3, show=False, data=data)


def show_control(
    section: Section,
    tests: pd.DataFrame,
    control: str,
    show: bool = True,
    *,
    data: pd.DataFrame | None = None,
) -> None:
    """The `tests` of `stats.against_control` for this `control`. `show` and `data` go to `section.table`."""
    names = {"mean_rank": "mean rank", "p_holm": "Holm p", "p_hochberg": "Hochberg p", "p_finner": "Finner p"}
    caption = f"each mean rank against that of {control}. A positive z favours {control}."
    section.table(
        tests.rename(columns=names), "control", _opening(section, caption), show=show, digits=3, data=data
    )


def show_results(
    section: Section,
    runs: pd.DataFrame,
    tests: pd.DataFrame,
    ranked: pd.DataFrame,
    reference: str,
    alpha: float,
    family: str,
    *,
    experiment: str = "",
    show: bool = True,
    data: pd.DataFrame | None = None,
) -> None:
    """For each dimension, the typical `error` of `runs` and its spread, with `tests` and the `ranked` cases.

    A notebook that pools several experiments names the `experiment` of these runs. The caption names the
    tests' `reference`, `alpha` and `family`. `show` and `data` go to `section.table`.
    """
    check_not_empty(runs)
    legend = "The best-ranked of each row is bold."
    if len(tests):
        legend += f" {sign_legend(reference, alpha, family)}"
        legend += f" {stats.too_few_runs(runs, tests, alpha, family)}".rstrip()
    known = runs["f_opt"].notna()
    what = (
        "errors"
        if known.all()
        else "errors, or values where no minimum is known"
        if known.any()
        else "values"
    )
    prefix, title = (
        (f"{experiment}-", section.study.experiments[experiment].title) if experiment else ("", "")
    )
    pages, statistic = list(stats.by_dimension(runs)), section.setting("statistic")
    for suffix, words, page in pages:
        table, best = stats.results_table(page, "error", tests, ranked, statistic=statistic)
        notes = " ".join([legend, *stats.cautions(page, section.setting("floor"))])
        caption = _opening(section, f"{stats.shown_as(statistic)} of the {what}{words}. {notes}", title)
        section.table(
            table, f"{prefix}results{suffix}", caption, bold=best, show=show and len(pages) == 1, data=data
        )
    if len(pages) > 1:
        caption = f"mean ranks, the tallies of {reference} and Friedman's test, by dimension and pooled."
        table = stats.standings_by_dimension(runs, tests, ranked)
        section.table(
            table, f"{prefix}by-dimension", _opening(section, caption, title), show=show, digits=3, data=data
        )


def show_tests(
    section: Section, tests: pd.DataFrame, alpha: float, *, data: pd.DataFrame | None = None
) -> None:
    """The `tests` at `alpha` against each rival, and their tallies. `data` goes to `section.table`."""
    test = section.study.paper_test
    names = {"paper_p": f"uncorrected {test} p", "paper_outcome": "uncorrected outcome"}
    names |= {"a12": "A12", "p": "raw p", "p_holm": "Holm p", "outcome": "Holm outcome"}
    table = tests.filter(list(names)).rename(columns=names).rename_axis(["case", "rival"])
    if len(table):
        section.table(table.reset_index(), "tests", tests_caption(section, tests), data=data)
        tallies = table.filter(like="outcome").groupby("rival", sort=False).agg(stats.tally)
        section.table(tallies, "tallies", tallies_caption(section, alpha), data=data)
        section.conclude(overall_tally(section, tests))


def tests_caption(section: Section, tests: pd.DataFrame) -> str:
    return (
        f"{section.variant} against each rival. The raw p is from the rank-sum test on floored errors. "
        f"Holm p corrects it for its family, by default all {len(tests)} tests. "
        f"A12 above 0.5 favours {section.variant}."
    )


def tallies_caption(section: Section, alpha: float) -> str:
    return f"wins/ties/losses of {section.variant} at the {100 * alpha:g}% level."


def overall_tally(section: Section, tests: pd.DataFrame) -> str:
    tally = stats.tally(tests["outcome"])
    return f"In {len(tests)} comparisons, {section.variant} has {tally} wins/ties/losses."


def _opening(section: Section, caption: str, title: str = "") -> str:
    """A caption follows its experiment's title, or else starts a sentence."""
    if title:
        return f"{title}: {caption}"
    return caption if section.experiment_name is not None else caption[0].upper() + caption[1:]
