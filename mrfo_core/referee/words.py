"""The sentences of a check. They say what we measured and what to ask, and never why a number is as it is."""

from collections.abc import Mapping, Sequence

import pandas as pd

from mrfo_core.phrases import listed, spans
from mrfo_core.referee.columns import FAMILY, LIKE, MIXED, STRONGER, TOO_FEW, WEAKER
from mrfo_core.referee.lead import AHEAD, BEHIND, OUTCOMES, UNTESTED
from mrfo_core.referee.reruns import Method, Protocol
from mrfo_core.referee.table import Table
from mrfo_core.replication.means.judging import NO_VERDICT

_GROUPS = {
    WEAKER: "Weaker than our runs",
    STRONGER: "Stronger than our runs",
    MIXED: "Unlike our runs, but not clearly weaker or stronger",
    LIKE: "Like our runs",
    TOO_FEW: "Too few means to judge",
    FAMILY: "Not judged, since the name covers a family of algorithms",
}
_YARDSTICKS = {
    "random": "random search at {:,} evaluations",
    "L-SHADE (own population)": "L-SHADE at {:,} evaluations",
    "diagonal": "a search of at most 300 evaluations along the box's diagonal",
}
_REASONS = {
    "reproduced": "It agrees with our mean within scatter and rounding. Errors below 1e-8 count as equal.",
    "near": "It is {} than our mean by more than the scatter, but within a factor of 2 in error.",
    "different": "It is {} than our mean by more than the scatter, and by over a factor of 2 in error.",
    "doubtful": "It is not a number.",
    NO_VERDICT: "We found nothing impossible in it. We judge only means, and none of a family such as PSO.",
    "not rerun": "We found nothing impossible in it, and have no runs to set beside it.",
}
#: Where a mean is not reproduced on one of these functions, the paper may have run its other form.
_OTHER_FORMS = {
    "classical/F6": " F6 is also run with each coordinate rounded.",
    "classical/F20": " F20 has a second form.",
    "cec2020/F4": " Later releases of the suite shift and rotate F4, and ours does not.",
}


def reason(cell: pd.Series) -> str:
    text = cell["note"] or _REASONS[cell["verdict"]]
    if not cell["ours_is"]:
        return str(text)
    side = "worse" if cell["ours_is"] == "better" else "better"
    return f"{text.format(side)}{_OTHER_FORMS.get(cell['problem'], '')}"


def possible(table: Table) -> list[str]:
    cells, notes = table.cells, list(table.notes)
    doubtful, found = (cells[cells["flag"] == flag] for flag in ("doubtful", "impossible"))
    for note, own in doubtful.groupby("note", sort=False):
        notes.append(f"Doubtful: {len(own)} of the numbers on {spans(own['function'].unique())}. {note}")
    if found.empty:
        return [*notes, f"We found nothing impossible among the {len(cells)} numbers."]
    groups = found.groupby(["statistic", "algorithm"], sort=False)["function"].unique()
    place = "; ".join(f"the {statistic} of {name} on {spans(on)}" for (statistic, name), on in groups.items())
    if len(groups) > 3:
        place = (
            f"some of those of {listed(found['algorithm'].unique())} on {spans(found['function'].unique())}"
        )
    return [*notes, f"As we read the table, {len(found)} of its {len(cells)} numbers cannot be: {place}."]


def rivals(
    table: Table, columns: pd.DataFrame, methods: Mapping[str, Sequence[Method]], missing: Sequence[str]
) -> list[str]:
    ours = [name for name, found in methods.items() if found]
    if table.known.empty:
        return ["Nothing was rerun, since the table's functions do not seem to be among ours."]
    if missing:
        more = f"rerun {listed(ours)}, and " if ours else ""
        return [
            f"Not checked. With {listed(missing)} we could {more}set random search and L-SHADE beside "
            "the table."
        ]
    if ours and columns.empty:
        return ["The reruns had not ended when this was written."]
    sentences = []
    for verdict, heading in _GROUPS.items() if ours else ():
        names = [
            name if name == taken else f"{name} (taken for {taken})"
            for name, taken in columns.loc[columns["verdict"] == verdict, "taken_for"].items()
        ]
        sentences += [f"{heading}: {listed(names)}."] if names else []
    if others := [name for name in methods if name not in columns.index]:
        sentences.append(f"Not rerun: {listed(others)}.")
    return [
        *sentences,
        "If a name stands for another algorithm, correct it with --name COLUMN=OURS or =none.",
    ]


def lead(proposed: str, tests: pd.DataFrame, columns: pd.DataFrame, protocol: Protocol) -> list[str]:
    if not protocol.runs:
        return [f"Not checked. With --runs we could test the lead of {proposed} on each function."]
    if tests.empty:
        return [f"The table has no mean to set against those of {proposed}."]
    everywhere = (
        tests.assign(ahead=tests["outcome"] == AHEAD).groupby("function")[["lower_mean", "ahead"]].all()
    )
    claim = (
        f"We take {proposed} for the proposed algorithm (--proposed). It alone has the lowest mean "
        f"on {everywhere['lower_mean'].sum()} of {len(everywhere)} functions"
    )
    if (tests["outcome"] == UNTESTED).all():
        return [f"{claim}. No lead can be tested, for want of usable deviations."]
    ahead, behind = ((tests["outcome"] == outcome).sum() for outcome in (AHEAD, BEHIND))
    answer = "The table does not show it" if ahead <= behind else "In part" if ahead < len(tests) else "Yes"
    tied = tests["both_solved"].sum()
    ties = f" In {tied} both errors are below 1e-8, which is a tie." if tied else ""
    weaker = columns.index[columns["verdict"] == WEAKER] if len(columns) else []
    eased = tests.loc[(tests["outcome"] == AHEAD) & tests["algorithm"].isin(weaker), "algorithm"]
    caveat = f"Columns that are weaker than our runs give {len(eased)} of those {ahead} leads."
    return [
        f"{answer}. Of {len(tests)} comparisons with a rival on a function, {proposed} has the lower mean in "
        f"{tests['lower_mean'].sum()}. It is significantly {_tally(tests)}.{ties}",
        *([caveat] if len(eased) else []),
        f"{claim}, and is significantly ahead of every rival on {everywhere['ahead'].sum()}.",
    ]


def yardsticks(tests: pd.DataFrame, protocol: Protocol) -> list[str]:
    return [
        f"Against {_YARDSTICKS[name].format(protocol.budget)}, on {len(own)} functions: {_tally(own)}."
        for name, own in (tests.groupby("algorithm", sort=False) if len(tests) else ())
    ]


def _tally(tests: pd.DataFrame) -> str:
    counts = tests["outcome"].value_counts().reindex(OUTCOMES, fill_value=0)
    if counts[UNTESTED] == len(tests):
        return f"the lower mean in {tests['lower_mean'].sum()}, untested"
    untested = f" ({counts[UNTESTED]} could not be tested)" if counts[UNTESTED] else ""
    return f"ahead in {counts[AHEAD]} and behind in {counts[BEHIND]}{untested}"


def questions(table: Table, columns: pd.DataFrame, tests: pd.DataFrame) -> list[str]:
    """What a referee might ask the authors."""
    asks = []
    if len(found := table.cells[table.cells["flag"] != ""]):
        asks.append(
            f"Could you check the flagged numbers on {spans(found['function'].unique())}, and say which "
            "code, optimum and box you used there? A slip in copying can give such a number."
        )
    if len(columns) and len(unlike := columns.index[columns["verdict"].isin([WEAKER, STRONGER, MIXED])]):
        asks.append(
            f"Which code, constants and budget gave the results of {listed(unlike)}, and were they run for "
            "this paper or quoted? Public programs of one algorithm can differ this much."
        )
    if len(columns) and len(families := columns.index[columns["verdict"] == FAMILY]):
        asks.append(f"Which form of {listed(families)} was run, and with which constants?")
    if len(tests) and (tests["lower_mean"] & (tests["outcome"] != AHEAD)).any():
        asks.append(
            "Could you share each run's final value? It may show leads that the rounded table cannot."
        )
    return asks
