"""The verdict on every mean of a published table, as one picture."""

import numpy as np
import pandas as pd
from matplotlib.colors import ListedColormap
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from mrfo_core.plots.canvas import PAGE_WIDTH, add_axes, journal_style, new_figure, plain, text_width

#: From Okabe and Ito's palette. The verdicts also differ in lightness.
VERDICT_COLOURS = {
    "reproduced": "#0072B2",
    "near": "#9AD0F0",
    "different": "#E69F00",
    "impossible": "#000000",
    "doubtful": "#999999",
    "not rerun": "#E4E4E4",
}
_ARROWS = {"better": "v", "worse": "^"}
_ROW = 11


@journal_style()
def verdict_map(table: pd.DataFrame) -> Figure:
    """Colour the cells of a judged table by `verdict`, with a mark for `ours_is`. Blank is not printed."""
    columns, cases = pd.factorize(table["case"])
    rows, algorithms = pd.factorize(table["algorithm"])
    codes = np.full((len(algorithms), len(cases)), np.nan)
    codes[rows, columns] = pd.Index(list(VERDICT_COLOURS)).get_indexer(table["verdict"])

    left, height = text_width(algorithms) + 8, _ROW * len(algorithms)
    upright = text_width(cases) * len(cases) > PAGE_WIDTH - left
    bottom = 16 + (text_width(cases) if upright else 8)
    figure = new_figure(PAGE_WIDTH, bottom + height + 20)
    axes = add_axes(figure, left, bottom, PAGE_WIDTH - left - 6, height)
    colours = ListedColormap(list(VERDICT_COLOURS.values()))
    axes.pcolormesh(codes, cmap=colours, vmin=-0.5, vmax=colours.N - 0.5, edgecolors="white", linewidth=0.4)
    handles: list[Patch | Line2D] = [Patch(color=c, label=name) for name, c in VERDICT_COLOURS.items()]
    for direction, marker in _ARROWS.items():
        at = (table["ours_is"] == direction).to_numpy()
        fill = "white" if direction == "better" else "black"
        x, y = columns[at] + 0.5, rows[at] + 0.5
        handles += axes.plot(
            x, y, marker, color="black", mfc=fill, mew=0.4, ms=3.5, label=f"ours {direction}"
        )
    axes.set_xticks(np.arange(len(cases)) + 0.5, map(plain, cases), rotation=90 * upright)
    axes.set_yticks(np.arange(len(algorithms)) + 0.5, map(plain, algorithms))
    axes.set(xlabel="Function", xlim=(0, len(cases)), ylim=(len(algorithms), 0))
    axes.tick_params(length=0)
    axes.spines[:].set_visible(False)
    spacing = {"handlelength": 1, "handletextpad": 0.4, "columnspacing": 1.2, "borderaxespad": 0.2}
    figure.legend(handles=handles, loc="upper center", ncols=len(handles), **spacing)
    return figure
