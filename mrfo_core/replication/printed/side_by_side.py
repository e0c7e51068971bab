"""Our numbers laid beside a paper's, as its tables have them.

Each function takes one experiment's numbers and its `cells` from `printed_about`. Where nothing is printed,
it gives ours alone.
"""

from collections.abc import Mapping

import pandas as pd

from mrfo_core.replication.means.judging import MEANS, pair_means
from mrfo_core.replication.means.rule import Rule
from mrfo_core.replication.printed.matching import COUNTS, is_count_of_lowest, only, within
from mrfo_core.replication.published import OMNIBUS_TESTS, half_unit
from mrfo_core.stats import Friedman, by_case, summarise, tally
from mrfo_core.stats.cases import CASE_COLUMNS
from mrfo_core.stats.ranks import rank_table
from mrfo_core.stats.standings import QUANTITIES, friedman_table

_ENTRY = ["case", "algorithm"]
_MEANS = {"mean": "mean", "mean_error": "mean error", "mse": "mean-square error"}
_SPREADS = {"std": "std", "std_ddof0": "std (÷ n)", "variance": "variance"}


def flagged(printed: pd.Series, flags: pd.Series) -> pd.Series:
    """Put a question mark after the cells that `data/published` flags."""
    return printed.where(flags == "", printed + " ?")


def in_printed_columns(ours: pd.DataFrame, printed: pd.DataFrame, add_quoted: bool = True) -> pd.DataFrame:
    """Cut `ours`, a table of cases by algorithms, to the columns of the `printed` table, if there is one.

    With `add_quoted`, the columns that we only quote enter with their printed means. A value of ours that
    would print as one of those ties with it.
    """
    means = only(printed, *MEANS)
    quoted = set(means.loc[means["quoted"] & add_quoted, "algorithm"])
    if means.empty:
        return ours
    columns = [name for name in means["algorithm"].unique() if name in ours or name in quoted]
    table, added = ours[ours.columns.intersection(columns)], {}
    for name, column in means[means["algorithm"].isin(quoted)].set_index("case").groupby("algorithm"):
        added[name] = column["value"].reindex(ours.index)
        slack = column["printed"].map(half_unit).reindex(ours.index)
        alike = table.sub(added[name], axis="index").abs().le(slack, axis="index")
        table = table.mask(alike, added[name], axis="index")
    return table.assign(**added)[columns]


def printed_pairs(runs: pd.DataFrame, printed: pd.DataFrame, rule: Rule, spread: str) -> pd.DataFrame:
    """`pair_means` of the `runs` and the `printed` numbers about them, under the runs' own case labels.

    `rule` and `spread` are passed on. The result is empty if no mean is printed about the runs.
    """
    cells = within(printed, runs).drop(columns="case")
    if only(cells, *MEANS).empty:
        return pd.DataFrame()
    known = runs.merge(cells[CASE_COLUMNS].dropna().drop_duplicates().astype({"dim": int}))
    pairs = pair_means(known, cells, rule, spread).drop(columns="case")
    return pairs.merge(runs[["case", *CASE_COLUMNS]].drop_duplicates())


def means(judged: pd.DataFrame, runs: pd.DataFrame, cells: pd.DataFrame, spread: str) -> pd.DataFrame:
    """Set each `judged` mean, and the best, spread and rank that are printed with it, beside ours."""
    cases, kind = runs[["case", *CASE_COLUMNS]].drop_duplicates(), judged["statistic"].iloc[0]
    judged = judged.set_index(_ENTRY)
    summary = summarise(runs).drop(columns="case").merge(cases).set_index(_ENTRY)
    ranked = (runs["fun"] - runs["f_opt"]) ** 2 if kind == "mse" else runs["fun"]
    ranked = by_case(runs.assign(fun=ranked, f_opt=0.0), "fun")
    ranked = in_printed_columns(ranked, cells)
    table = pd.DataFrame(index=judged.index)
    for statistic, label, ours in (
        (kind, _MEANS[kind], judged["ours"]),
        ("best", "best", summary["best"]),
        ("std", _SPREADS[spread], summary[spread]),
        ("rank", "rank", rank_table(ranked).stack()),
    ):
        if len(printed := only(cells, statistic).set_index(_ENTRY)):
            marked = flagged(printed["printed"], printed["flag"])
            table[f"printed {label}"] = marked.reindex(table.index, fill_value="")
            table[f"our {label}"] = ours.reindex(table.index).where(judged["runs"].notna())
    table[["verdict", "ours is"]] = judged[["verdict", "ours_is"]]
    table["only by scatter"] = judged["only_by_scatter"].map({True: "yes", False: ""})
    return cases[["case"]].merge(table.reset_index())


def mean_ranks(ranks: pd.DataFrame, cells: pd.DataFrame, whole: str) -> pd.DataFrame:
    """Average our ranks over all their cases, labelled `whole`, and over each range that the paper takes.

    The printed means are ranked again in the same columns, where all of them are legible.
    """
    printed = only(cells, "mean_rank").query("of == 'mean'")
    quoted = set(cells.loc[cells["quoted"], "algorithm"])
    ranges = {whole: (list(ranks.index), printed[:0])}
    for label, row in printed.groupby("functions", sort=False):
        cases = list(ranks.index.intersection(row["cases"].iloc[0]))
        ranges[whole if len(cases) == len(ranks) else str(label)] = cases, row
    theirs, tables = only(cells, *MEANS).pivot(index="case", columns="algorithm", values="value"), {}
    for label, (cases, row) in ranges.items():
        ours, reprinted = ranks.loc[cases].mean(), theirs.reindex(cases, columns=ranks.columns)
        complete = reprinted.notna().all(axis=None)
        columns = {
            "printed": row.set_index("algorithm")["value"],
            "from the printed means": rank_table(reprinted).mean().where(complete & ours.notna()),
            "ours": ours,
            "our place": ours.rank(method="min").astype(int),
            "note": ["not rerun" if name in quoted else "" for name in ranks],
        }
        tables[label] = pd.DataFrame(columns, index=ranks.columns)
    table = pd.concat(tables, names=["functions", "algorithm"]).reset_index()
    return table.loc[:, (table.notna() & (table != "")).any()]


def lowest_counts(ranks: pd.DataFrame, cells: pd.DataFrame) -> pd.DataFrame:
    """Count the cases in which each column is lowest, in between and highest, if the paper's means do."""
    printed = cells[is_count_of_lowest(cells)]
    if printed.empty:
        return pd.DataFrame()
    lowest = ranks.eq(ranks.min(axis="columns"), axis="index")
    highest = ranks.eq(ranks.max(axis="columns"), axis="index") & ~lowest
    ours = pd.concat([lowest.sum(), (~lowest & ~highest).sum(), highest.sum()], axis="columns")
    theirs = printed.pivot(index="algorithm", columns="statistic", values="printed").reindex(ranks.columns)
    return pd.DataFrame({"printed": as_tally(theirs[COUNTS]), "ours": as_tally(ours)}).rename_axis(
        "algorithm"
    )


def friedman(tests: Mapping[str, Friedman], cells: pd.DataFrame) -> pd.DataFrame:
    """A row for our test of each of the `QUANTITIES`, followed by the paper's."""
    rows, gap = {}, only(cells, "critical_difference")["value"].max()
    ours = friedman_table(tests)
    for of in tests:
        rows[QUANTITIES[of], "ours"] = list(ours.loc[QUANTITIES[of]])
        printed = only(cells[cells["of"] == of], *OMNIBUS_TESTS).set_index("statistic")["value"]
        if len(printed):
            rows[QUANTITIES[of], "printed"] = [*printed.reindex(OMNIBUS_TESTS), gap]
    index = pd.MultiIndex.from_tuples(rows, names=["of", "source"])
    return pd.DataFrame(list(rows.values()), index, ours.columns).reset_index()


def friedman_ranks(tests: Mapping[str, Friedman], cells: pd.DataFrame) -> pd.DataFrame:
    """The mean ranks behind each of those tests, the paper's and ours."""
    printed, columns = only(cells, "mean_rank").set_index("algorithm"), {}
    for of, test in tests.items():
        if (printed["of"] == of).any():
            columns[f"{QUANTITIES[of]}, printed"] = printed.loc[printed["of"] == of, "value"]
        columns[f"{QUANTITIES[of]}, ours"] = test.mean_ranks
    return pd.DataFrame(columns).rename_axis("algorithm")


def tests(ours: pd.DataFrame, cells: pd.DataFrame) -> pd.DataFrame:
    """One row for each case and rival that we or the paper test. `ours` has those two as its index."""
    printed = only(cells, "p_value", "r_plus", "r_minus", "outcome").set_index(_ENTRY)
    table = pd.DataFrame(index=ours.index.append(printed.index).unique())
    for statistic, label, column in (
        ("p_value", "p", "paper_p"),
        ("r_plus", "R+", "r_plus"),
        ("r_minus", "R−", "r_minus"),
        ("outcome", "outcome", "paper_outcome"),
    ):
        if len(theirs := only(printed, statistic)):
            words = theirs["value"].map({1: "win", 0: "tie", -1: "loss"})
            text = words if statistic == "outcome" else theirs["printed"]
            table[f"printed {label}"] = flagged(text, theirs["flag"])
        if column in ours and (len(theirs) or column.startswith("paper")):
            table[f"our {label}"] = ours[column]
    table[["A12", "raw p", "Holm p", "Holm outcome"]] = ours[["a12", "p", "p_holm", "outcome"]]
    table = table.fillna({"our outcome": "not rerun"}).reset_index()
    return table[["case"]].drop_duplicates().merge(table).rename(columns={"algorithm": "rival"})


def tallies(ours: pd.DataFrame, cells: pd.DataFrame, whole: str) -> pd.DataFrame:
    """Wins, ties and losses against each rival, over each range of cases that the paper counts.

    If those leave any of our cases out, all of ours are counted too, under the label `whole`.
    """
    ours, printed = ours.reset_index(), only(cells[~is_count_of_lowest(cells)], *COUNTS)
    printed = printed[printed["algorithm"] != ""]  # those without a rival are totals
    ranges = {label: (row["cases"].iloc[0], row) for label, row in printed.groupby("functions", sort=False)}
    if not ranges or set(ours["case"]).difference(*(cases for cases, _ in ranges.values())):
        ranges[whole] = ours["case"], printed[:0]
    tables = {}
    for label, (cases, row) in ranges.items():
        chosen, columns = ours[ours["case"].isin(cases)], {}
        if len(row):
            counts = row.pivot(index="algorithm", columns="statistic", values="value")
            columns["printed"] = as_tally(counts[COUNTS].astype(int))
        for name, outcome in (("ours, the paper's test", "paper_outcome"), ("ours, with Holm", "outcome")):
            if outcome in chosen:
                columns[name] = chosen.groupby("algorithm")[outcome].agg(tally).astype(str)
        rivals = pd.concat([chosen, row])["algorithm"].unique() if len(chosen) else None
        tables[label] = pd.DataFrame(columns, index=rivals).fillna({"printed": ""}).fillna("not rerun")
    return pd.concat(tables, names=["functions", "rival"]).reset_index()


def as_tally(counts: pd.DataFrame) -> pd.Series:
    """Write each row of wins, ties and losses as "12/3/8"."""
    return counts.astype(str).agg("/".join, axis="columns")
