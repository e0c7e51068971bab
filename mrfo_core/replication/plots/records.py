"""The costs that a paper reports for its designs, against the true optima."""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from mrfo_core.plots.canvas import journal_style, panel_grid, plain
from mrfo_core.plots.styles import Style, add_legend
from mrfo_core.replication.designs.auditing import (
    INFEASIBLE,
    MISPRINT,
    NEGLIGIBLE,
    OTHER_PROBLEM,
    SOUND,
    WRONG_COST,
)
from mrfo_core.replication.designs.rounding import cost_range

_STYLES = {
    SOUND: Style("#009E73", "o", filled=True),
    NEGLIGIBLE: Style("#009E73", "o"),
    MISPRINT: Style("#009E73", "^"),
    OTHER_PROBLEM: Style("#0072B2", "D"),
    WRONG_COST: Style("#777777", "s"),
    INFEASIBLE: Style("#D55E00", "X", filled=True),
}
#: Relative gaps are drawn on a linear scale up to the first size, and are cut off at the second.
_LINEAR, _LARGEST = 1e-6, 1.0
_TICKS = {-1: "−1", -1e-3: "−10⁻³", 0: "0", 1e-3: "10⁻³", 1: "≥1"}


@journal_style()
def record_chart(audited: pd.DataFrame) -> Figure:
    """Draw one panel for each table in `audited`, from `audit_designs`, marking each row's assessment."""
    tables = [rows for _, rows in audited.groupby("table", sort=False)]
    figure, panels = panel_grid(
        [f"Table {rows['table'].iloc[0]}: {rows['title'].iloc[0]}" for rows in tables],
        xlabel="Reported cost, relative to the optimum of the paper's problem (shaded: unattainable)",
        legend=list(_STYLES),
    )
    for axes, rows in zip(panels, tables, strict=True):
        f_opt = rows["stated_f_opt"]
        below = [cost_range(text)[1] for text in rows["reported"]] < f_opt
        lowest = np.where(below, -_LARGEST, 0.0)  # A rounded optimum is drawn as the optimum.
        gaps = np.clip(rows["reported"].astype(float) / f_opt - 1, lowest, _LARGEST)
        places = np.arange(len(rows))
        axes.set_xscale("symlog", linthresh=_LINEAR)
        axes.axvspan(-4 * _LARGEST, 0, color="0.92", linewidth=0)
        for verdict, style in _STYLES.items():
            chosen = (rows["assessment"] == verdict).to_numpy()
            axes.plot(gaps[chosen], places[chosen], **style.line(linestyle="none", markersize=4))
        axes.set(xlim=(-4 * _LARGEST, 4 * _LARGEST), ylim=(len(rows) - 0.4, -0.6))
        axes.set_xticks(list(_TICKS), list(_TICKS.values()))
        axes.set_yticks(places, [plain(name) for name in rows["algorithm"]], fontsize=5)
        axes.minorticks_off()
    add_legend(figure, _STYLES, linestyle="none")
    return figure
