"""The study in one picture: for each paper, the verdicts on its means and on its claims."""

import math
from collections.abc import Sequence
from typing import Any

import pandas as pd
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.legend import Legend
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from mrfo_core.plots.canvas import PAGE_WIDTH, add_axes, journal_style, new_figure, plain
from mrfo_core.replication.claims.contests import CLAIM_VERDICTS
from mrfo_core.replication.means.judging import NO_VERDICT, VERDICTS
from mrfo_core.replication.plots.verdict_map import VERDICT_COLOURS
from mrfo_core.study.config import Study

_SUPPORTED, _PARTLY, _UNDECIDED, _NOT_SUPPORTED = CLAIM_VERDICTS
_GREY, _BLUE = "#5A5A5A", VERDICT_COLOURS["reproduced"]
_FILLS = {verdict: VERDICT_COLOURS[verdict] for verdict in VERDICTS} | {NO_VERDICT: "#DDDDDD"}
_DARK_FILLS = ("reproduced", "impossible")
#: The shapes alone tell the verdicts apart.
_MARKERS: dict[str, dict[str, Any]] = {
    _SUPPORTED: {"marker": "o", "color": _BLUE},
    _PARTLY: {"marker": "o", "color": _BLUE, "fillstyle": "left", "markerfacecoloralt": "white"},
    _UNDECIDED: {"marker": "o", "color": "white", "markeredgecolor": _GREY},
    _NOT_SUPPORTED: {"marker": "X", "color": VERDICT_COLOURS["different"], "markeredgecolor": "#7A5400"},
    NO_VERDICT: {"marker": "o", "color": _FILLS[NO_VERDICT]},
}
_CHANCE: dict[str, Any] = {"marker": "D", "color": "white", "markeredgecolor": "black", "markersize": 3.6}
_MARKER_LOOK: dict[str, Any] = {"linestyle": "none", "markersize": 5.4, "markeredgewidth": 0.5}

# In points, from the top left corner.
_BARS, _BAR_WIDTH, _CLAIMS, _CLAIM_WIDTH = 134, 138, 312, 106
_HEADER, _LINE, _BAR_STEP, _PADDING = 33, 9.4, 13, 5


@journal_style()
def what_reproduces(
    studies: Sequence[Study], means: pd.DataFrame, claims: pd.DataFrame, groups: Sequence[str]
) -> Figure:
    """Draw a band for each of the `studies`: a bar for each of the `groups` of `means`, and its `claims`.

    Both tables have the columns `paper` and `verdict`; `means` also has `group`, and `claims` has `label`.
    If `means` has `chance`, each bar shows its average, and a first band sums up the papers.
    """
    bands = [(s.variant, s.citation, s.name) for s in studies]
    if "chance" in means:
        bands.insert(0, ("All papers", "", ""))
    lines = max(math.ceil(max(claims["paper"].value_counts(), default=0) / 2), 5)
    band = max(lines * _LINE, len(groups) * _BAR_STEP) + 2 * _PADDING
    height = _HEADER + band * len(bands) + 10
    figure = new_figure(PAGE_WIDTH, height)
    axes = add_axes(figure, 0, 0, PAGE_WIDTH, height, xlim=(0, PAGE_WIDTH), ylim=(height, 0))
    axes.set_axis_off()
    _header(axes, reduced=NO_VERDICT in set(claims["verdict"]), chance="chance" in means)
    for number, (name, citation, paper) in enumerate(bands):
        top = _HEADER + number * band
        middle = top + band / 2
        axes.hlines(top, 4, PAGE_WIDTH - 4, color="#CCCCCC" if number else "black", linewidth=0.5)
        axes.text(4, middle - 1, plain(name), fontsize=10, fontweight="bold")
        axes.text(4, middle + 8, plain(citation), fontsize=6.2, color=_GREY)
        ours = means[means["paper"] == paper] if paper else means
        for row, group in enumerate(groups):
            y = middle + _BAR_STEP * (row - (len(groups) - 1) / 2)
            _bar(axes, y, group, ours[ours["group"] == group], heavy=row == 0)
        _claims(axes, middle, claims[claims["paper"] == paper] if paper else _tally(claims))
    axes.hlines(_HEADER + band * len(bands), 4, PAGE_WIDTH - 4, color="black", linewidth=0.5)
    return figure


def _header(axes: Axes, reduced: bool, chance: bool) -> None:
    fills: list[Artist] = [
        Patch(color=_FILLS[each], label=each) for each in ([NO_VERDICT] if reduced else VERDICTS)
    ]
    if chance and not reduced:
        fills.append(Line2D([], [], label="chance", **_MARKER_LOOK | _CHANCE))
    question = f"Do the {'discriminating' if chance else 'published'} means reproduce?"
    shown = [each for each in _MARKERS if (each == NO_VERDICT) == reduced]
    markers = [Line2D([], [], label=each, **_MARKERS[each], **_MARKER_LOOK) for each in shown]
    for left, title, handles in (
        (_BARS - 96, f"{question} (% of means)", fills),
        (_CLAIMS - 4, "Do the paper's claims hold?", markers),
    ):
        axes.text(left, 12, title, fontsize=7.5, fontweight="bold")
        legend = Legend(
            axes,
            handles,
            [str(handle.get_label()) for handle in handles],
            loc="center left",
            bbox_to_anchor=(left, 23),
            bbox_transform=axes.transData,
            ncols=len(handles),
            fontsize=6.2,
            handlelength=1,
            handletextpad=0.4,
            columnspacing=0.8,
            borderpad=0,
            borderaxespad=0,
        )
        axes.add_artist(legend)
    axes.text(_BARS + _BAR_WIDTH + 21, 23, "means", ha="right", va="center", fontsize=6, color=_GREY)


def _bar(axes: Axes, y: float, name: str, means: pd.DataFrame, heavy: bool) -> None:
    counts = means["verdict"].value_counts().reindex(list(_FILLS), fill_value=0)
    look: dict[str, Any] = {"va": "center_baseline", "fontsize": 6.2}
    weight = "bold" if heavy else "normal"
    axes.text(_BARS - 4, y, name, ha="right", fontweight=weight, **look)
    axes.text(_BARS + _BAR_WIDTH + 21, y, f"{counts.sum():,}", ha="right", color=_GREY, **look)
    left = float(_BARS)
    has_chance = "chance" in means and len(means) and not counts[NO_VERDICT]
    diamond = _BARS + means["chance"].mean() * _BAR_WIDTH if has_chance else math.nan
    for verdict, share in (counts[counts > 0] / counts.sum()).items():
        width = share * _BAR_WIDTH
        axes.barh(y, width, 10, left, color=_FILLS[verdict], linewidth=0)
        if width > (9.5 if share >= 0.095 else 5.5) and verdict != NO_VERDICT:
            ink = "white" if verdict in _DARK_FILLS else "black"
            x = left + width / 2
            if abs(x - diamond) < 7:  # step aside, as far as the bar allows
                x = min(diamond + 8, left + width - 5)
            axes.text(x, y, f"{100 * share:.0f}", ha="center", color=ink, weight=weight, **look)
        left += width
    if has_chance:
        axes.plot(diamond, y + 5, **_MARKER_LOOK | _CHANCE)


def _tally(claims: pd.DataFrame) -> pd.DataFrame:
    counts = claims["verdict"].value_counts()
    rows = [(each, f"{counts[each]} {each}") for each in _MARKERS if each in counts]
    return pd.DataFrame(rows, columns=["verdict", "label"])


def _claims(axes: Axes, middle: float, claims: pd.DataFrame) -> None:
    lines = math.ceil(len(claims) / 2)
    for number, claim in enumerate(claims.itertuples()):
        column, line = divmod(number, lines)
        x, y = _CLAIMS + column * _CLAIM_WIDTH, middle + _LINE * (line - (lines - 1) / 2)
        axes.plot(x, y, **_MARKERS[claim.verdict], **_MARKER_LOOK)
        axes.text(x + 6, y, plain(claim.label), va="center_baseline", fontsize=6.5)
