"""What a notebook on one study asks for and shows of its paper. `printed` and `designs` do the reasoning.

Each `show_` function lays out a table that the notebook has computed. Where the paper prints no such table,
it shows ours alone.
"""

from collections.abc import Collection, Mapping

import pandas as pd

from mrfo_core import stats
from mrfo_core.notebook import standard_tables
from mrfo_core.notebook.section import Section
from mrfo_core.notebook.words import counted, standing
from mrfo_core.replication.designs import auditing
from mrfo_core.replication.means.judging import MARKS, MEANS, VERDICTS, count_verdicts
from mrfo_core.replication.plots.verdict_map import verdict_map
from mrfo_core.replication.printed import matching, side_by_side
from mrfo_core.replication.printed.matching import only, within
from mrfo_core.replication.sections import paper_notes, printed_cells
from mrfo_core.study.notes import read_designs

_FLAG_NOTE = "A question mark marks a printed number that we find doubtful or impossible."
_SOURCES = {
    "printed": "As printed",
    "from the printed means": "By the printed means",
    "ours": "With our runs",
}


def printed_about(section: Section, without: Collection[str] = ()) -> pd.DataFrame:
    """The numbers that the paper prints about the `section`'s experiment, one a row, under our case labels.

    `without` names columns to leave out. The ranks and tests of the whole field go with them.
    """
    experiment = section.experiment
    stated = matching.read_stated(section.root / "data" / "published" / "stated.csv", section.paper)
    cells = pd.concat([printed_cells(section), *stated]).query("table in @experiment.tables")
    return matching.without(matching.about(cells, section.runs(), experiment.quoted), without)


def printed_designs(section: Section, without: Collection[str] = ()) -> pd.DataFrame:
    """The rows of `audit_designs` for the `section`'s paper, `without` those of some algorithms.

    The column `section` names the notebook that has our runs on each problem.
    """
    folder, experiments = section.root / "data" / "published", section.study.experiments.values()
    designs = auditing.audit_table(read_designs(section.paper, folder), section.study.variant)
    solving = [each for each in experiments if each.section in ("engineering", "cg_ball")]
    sections = {table: each.section for each in solving for table in each.tables}
    # Where two algorithms share initials, we add a word, as in AOA-arithmetic. The printed tables do not.
    initials = [
        name.partition("-")[0] for name in without if any(name in each.labels for each in solving[:1])
    ]
    designs = designs[~designs["algorithm"].isin([*without, *initials])]
    return designs.assign(section=[sections.get(table, "engineering") for table in designs["table"]])


def show_remark(section: Section, key: str) -> None:
    """Show a remark from the `section`'s `data/published/NAME.yaml`: `NOTEBOOK.key`, or else `key`."""
    remarks = paper_notes(section).remarks
    if text := remarks.get(f"{section.name}.{key}", remarks.get(key)):
        section.say(text)


def show_means(section: Section, judged: pd.DataFrame, runs: pd.DataFrame, printed: pd.DataFrame) -> None:
    """Show in a `section` each `printed` mean beside that of our `runs`.

    `judged` comes from `with_verdicts`. Its verdicts are left out if the runs are reduced.
    """
    table = side_by_side.means(judged, runs, within(printed, runs), section.study.spread)
    shown = table if section.is_full else table.drop(columns=["verdict", "ours is", "only by scatter"])
    caption = f"our results beside the printed ones. {_FLAG_NOTE}"
    section.table(shown, "published", caption, digits=5, data=runs)
    if not section.is_full:
        return
    figure = verdict_map(table.rename(columns={"ours is": "ours_is"}))
    section.figure(figure, "verdicts", "the verdict on each printed mean.", data=runs)
    counts = count_verdicts(table[["case", "algorithm"]].merge(judged))
    section.table(counts, "verdict-counts", "verdicts on the printed means.", data=runs)
    total, variant, verdicts = counts.sum(), section.variant, [*VERDICTS, *MARKS]
    section.conclude(
        f"The {len(table)} printed means divide into {counted(total[verdicts])}.",
        f"Of those reproduced, {total['only by scatter']} pass only because the runs scatter widely.",
        f"Where they part, ours is better in {total['ours better']} and worse in {total['ours worse']}.",
        f"For {variant} itself: {counted(counts.loc[variant, verdicts])}." if variant in counts.index else "",
    )


def show_ranks(section: Section, ranks: pd.DataFrame, printed: pd.DataFrame, of: str) -> None:
    """Show in a `section` our mean ranks beside the `printed` ones, and any counts of lowest means.

    `ranks` has a row for each case and a column for each algorithm. `of` says what was ranked, as "means".
    """
    caption = f"mean ranks by the {of}, with no floor (1 is best)."
    if printed.empty:
        ours = ranks.mean().sort_values()
        section.table(ours.to_frame("mean rank"), "ranks", caption, digits=3, data=ranks)
        section.conclude(f"With no floor, {standing(ours, section.variant)}")
        return
    unranked = set(only(printed, *MEANS)["algorithm"]) - set(ranks)
    cells, label = matching.without(within(printed, ranks), unranked), section.cases_label(ranks)
    # A column that we added to the experiment has no place in the paper's table, and is not missed there.
    added = set(section.experiment.labels) - set(printed_cells(section, section.experiment)["algorithm"])
    data = ranks.assign(**dict.fromkeys(added, 0))
    table = side_by_side.mean_ranks(ranks, cells, label)
    note = " Columns that are not rerun enter with their printed means." if "note" in table else ""
    section.table(table, "ranks", caption + note, digits=3, data=data)
    table = table[table["functions"] == label].set_index("algorithm").dropna(axis="columns")
    text = [
        f"{words}, {standing(table[by], section.variant)}" for by, words in _SOURCES.items() if by in table
    ]
    total = table["ours"].sum()  # the same for any ranks whose ties are averaged
    if "printed" in table and abs(table["printed"].sum() - total) > 0.01 * len(table):
        text += [f"The printed ranks sum to {table['printed'].sum():.2f}, not {total:.0f}: another scale."]
    section.conclude(*text)
    if len(counts := side_by_side.lowest_counts(ranks, cells)):
        show_remark(section, "lowest-means")
        section.table(
            counts, "lowest-means", "how often a column is the lowest/in between/the highest.", data=data
        )


def show_friedman(
    section: Section, tests: Mapping[str, stats.Friedman], printed: pd.DataFrame, *, data: pd.DataFrame
) -> None:
    """Show in a `section` our Friedman `tests` beside the `printed` ones. `data` has the ranks.

    Each test stands under the name of its quantity: "mean", "median", "mse", "std" or "seconds".
    """
    if printed.empty or not tests:
        standard_tables.show_friedman(section, tests, data=data)
        return
    cells = within(printed, data)
    table = side_by_side.friedman(tests, cells)
    section.table(table, "friedman", standard_tables.FRIEDMAN_CAPTION, digits=5, data=data)
    if len(tests) > 1:
        caption = "the mean ranks behind those tests. Our times are those of our implementations."
        section.table(
            side_by_side.friedman_ranks(tests, cells), "friedman-ranks", caption, digits=3, data=data
        )


def show_tests(
    section: Section, tests: pd.DataFrame, printed: pd.DataFrame, alpha: float, *, data: pd.DataFrame
) -> None:
    """Show in a `section` our `tests` of each rival, and their tallies, beside the `printed` ones.

    They are those of `stats.against` on the runs in `data`, with the outcomes at the level `alpha`.
    """
    study, cells = section.study, within(printed, data)
    if cells.empty or (table := side_by_side.tests(tests, cells)).empty:
        standard_tables.show_tests(section, tests, alpha, data=data)
        return
    pairs = f" on the first {study.paper_test_pairs} pairs" if study.paper_test_pairs else ""
    method = f" Our p is from the paper's {study.paper_test} test{pairs}." if study.paper_test else ""
    flags = f" {_FLAG_NOTE}" if "printed p" in table else ""
    section.table(table, "tests", standard_tables.tests_caption(section, tests) + method + flags, data=data)
    tallies = side_by_side.tallies(tests, cells, section.cases_label(data))
    note = " Printed tallies stay at the paper's 5%." if "printed" in tallies and alpha != 0.05 else ""
    section.table(tallies, "tallies", standard_tables.tallies_caption(section, alpha) + note, data=data)
    if tests.empty:
        return
    text = [standard_tables.overall_tally(section, tests)]
    if study.paper_test:
        text += [
            f"The paper's test, with no floor or correction, gives {stats.tally(tests['paper_outcome'])}."
        ]
        p_values = cells.query("statistic == 'p_value' and flag == ''")
        if len(both := p_values.merge(tests.reset_index(), on=["case", "algorithm"])):
            agree = (both["value"] < alpha) == (both["paper_p"] < alpha)
            text += [
                f"It agrees with {agree.sum()} of {len(both)} unflagged printed p-values on significance."
            ]
    section.conclude(*text)
