"""What `compare` returns, and how it is shown: as notes, tables, figures and files."""

import math
import os
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from mrfo_core import stats
from mrfo_core.files.outputs import write_outputs
from mrfo_core.phrases import first_few
from mrfo_core.stats._round_off import TOLERANCE
from mrfo_core.stats._scales import is_marked, negated, with_stated
from mrfo_core.stats.caveats import IGNORED, unlike_columns
from mrfo_core.stats.ranks import mean_ranks
from mrfo_core.stats.standings import sign_legend
from mrfo_core.stats.summaries import COSTS, LEVELS
from mrfo_core.store import SCHEMA
from mrfo_core.tables import format_cell, html_page, html_text, table_files, to_html, to_xlsx

if TYPE_CHECKING:
    from matplotlib.figure import Figure

PANELS_PER_FIGURE = 30
#: The file in which `save` lists what it wrote.
RECORD = ".mrfo-compare"
_BOLD = "The best of each row is bold."
_KNOWN_COLUMNS = {*SCHEMA.names, "case", "experiment", "is_summary", "negated", "last_digit"}


@dataclass(frozen=True, repr=False, eq=False)
class Comparison:
    """What `compare` found. Print it, show it in Jupyter, or `save` it."""

    runs: pd.DataFrame
    reference: str
    statistic: str
    alpha: float
    floor: float | None
    #: One row for each case and algorithm.
    summary: pd.DataFrame
    #: One row for each case that every algorithm ran, one column for each algorithm.
    ranks: pd.DataFrame
    #: The reference against each other algorithm on each case; empty if there is no other.
    tests: pd.DataFrame
    #: None with fewer than two algorithms or two ranked cases.
    friedman: stats.Friedman | None
    #: What was ignored or assumed in reading the runs. The saved page repeats it.
    caveats: tuple[str, ...] = ()
    tolerance: float = TOLERANCE
    family: str = "table"
    maximize: bool = False
    #: Signed-rank tests of all pairs across the ranked cases; None without `friedman`, or with Nemenyi's.
    all_pairs: pd.DataFrame | None = None

    @property
    def mean_ranks(self) -> pd.Series:
        """Each algorithm's mean rank, best first."""
        return mean_ranks(self.ranks)

    @property
    def standings(self) -> pd.DataFrame:
        """Mean ranks, with the reference's wins, ties and losses against each algorithm."""
        table = self.mean_ranks.to_frame()
        if len(self.tests):
            counts = stats.win_tie_loss(self.tests).astype("Int64")
            table = table.join(
                counts.set_axis(["reference_wins", "ties", "reference_losses"], axis="columns")
            )
        return table

    @property
    def against_control(self) -> pd.DataFrame:
        """Each mean rank tested against the reference's; see `stats.against_control`."""
        return stats.against_control(self.ranks, self.reference)

    def tables(self) -> dict[str, tuple[str, pd.DataFrame]]:
        """Return each table with its caption, by the name of its file. A caption ends in its caveats."""
        keys = ["case", "algorithm"]
        summary = self.summary.set_index(keys).drop(columns=["problem", "variant", "std_ddof0", "variance"])
        scope = "" if self.runs["feasible"].all() else " of the feasible runs"
        if not scope:
            summary = summary.drop(columns="feasible")
        means = (
            summary["mean"].unstack().reindex(index=self.runs["case"].unique(), columns=self.ranks.columns)
        )
        tables = {
            "standings": (
                f"Standings by {self.statistic}, with {self.reference} as the reference",
                self.standings,
            ),
            "means": (f"Mean final value{scope}", means),
            "summary": (f"Final values{scope}", summary.dropna(axis="columns", how="all")),
        }
        if len(self._results) > 1 and len(self.ranks):
            caption = f"Standings by dimension, with the tallies of {self.reference}"
            tables["dimensions"] = (caption, stats.standings_by_dimension(self.runs, self.tests, self.ranks))
        if self.friedman:
            tables["control"] = (f"Mean ranks against that of {self.reference}", self.against_control)
        if self.all_pairs is not None:
            tables["pairs"] = ("Signed-rank tests of each pair, across the cases", self.all_pairs)
        if len(self.ranks):
            tables["ranks"] = (f"Ranks by {self.statistic}", self.ranks)
        if len(self.tests):
            tests = self.tests.set_index(keys).drop(columns=["problem", "variant", "dim"])
            tables["tests"] = (f"{self.reference} against each other algorithm", tests)
        caveats = self._caveats_on(self.runs)
        for name, (caption, table) in tables.items():
            has_tallies = name in ("standings", "dimensions", "tests")
            has_ranks = name not in ("means", "summary", "tests")
            own = [*caveats, self._too_few_runs * has_tallies, self._unranked * has_ranks]
            tables[name] = (" ".join(filter(None, [f"{caption}.", *own])), table)
        results = {name: (caption, table) for name, (caption, table, _) in self._results.items()}
        return {"standings": tables["standings"]} | results | tables

    def notes(self) -> list[str]:
        """Say in words what was compared and how, what to beware of, and what the tests found."""
        cases, counts = self.runs["case"].nunique(), self.summary["runs"]
        each = _count(counts.max(), "run")
        each = each if counts.min() == counts.max() else f"{counts.min()} to {each}"
        sizes = [_count(self.ranks.shape[1], "algorithm"), _count(cases, "case")]
        sizes += [] if is_marked(self.runs, "is_summary").all() else [f"{each} each"]
        notes = [
            self._too_few_runs,
            f"{', '.join(sizes)}. {'Higher' if self.maximize else 'Lower'} is better.",
            *self._caveats_on(self.runs),
            self._unranked,
        ]
        return [note for note in [*notes, *self._notes_on_scores(), *self._notes_on_tests()] if note]

    def figures(self) -> dict[str, "Figure"]:
        """Draw the figures that these runs allow, by the name of their files."""
        from mrfo_core import plots  # Matplotlib is slow to import, and printing does not need it.

        figures = {}
        if self.friedman:
            figures["critical-difference"] = plots.critical_difference_diagram(
                self.ranks, alpha=self.alpha, pairs=self.all_pairs
            )
            figures["ranks"] = plots.heat_map(self.ranks, label=f"Rank by {self.statistic}", cmap="viridis_r")
        drawn = self.runs[~is_marked(self.runs, "is_summary")]  # Summaries have no runs to draw.
        pages = drawn.groupby(pd.factorize(drawn["case"])[0] // PANELS_PER_FIGURE)
        for number, (_, runs) in enumerate(pages, start=1):
            ending = f"-{number}" if pages.ngroups > 1 else ""
            # A page must keep the labels that its cases have in the whole table.
            runs = runs.assign(problem=runs["case"], variant="standard", experiment="")
            if self.maximize:  # Errors and curves are those of a minimisation, and failures lie below all.
                runs = runs.assign(fun=runs["fun"].where(runs["feasible"], -np.inf), feasible=True)
                runs = runs.drop(columns=["f_opt", "curve"], errors="ignore")
            figures[f"boxes{ending}"] = plots.box_grid(runs, floor=self.floor or 0.0)
            if "curve" in runs and runs["curve"].notna().any():
                figures[f"convergence{ending}"] = plots.convergence_grid(runs, floor=self.floor or 0.0)
        return figures

    def save(self, folder: str | os.PathLike[str], *, figures: bool = True) -> list[Path]:
        """Write the tables (CSV, LaTeX, one workbook), the figures (PDF, PNG) and index.html.

        Parameters
        ----------
        folder
            An earlier comparison in it is replaced. Any other file that is in the way raises FileExistsError.
        figures
            Whether to draw the figures.
        """
        tables = self.tables()
        files: dict[str, bytes] = {}
        for name, (caption, table) in tables.items():
            # summary.csv has the numbers of the results tables, and results.csv may well be the user's runs.
            formats = ["tex"] if name in self._results else ["csv", "tex"]
            files |= table_files(table, name, formats, caption=caption, bold=self._bold(name))
        if figures:
            from mrfo_core.plots.canvas import figure_files

            for name, figure in self.figures().items():
                files |= figure_files(figure, name)
        images = [f'<img src="{name}" alt="{name[:-4]}">' for name in files if name.endswith(".png")]
        notes, standings, *others = self._html(list(tables))
        files["tables.xlsx"] = to_xlsx({name: table for name, (_, table) in tables.items()})
        files["index.html"] = html_page(
            "Comparison of optimisers", "\n".join([notes, standings, *images, *others])
        )
        return write_outputs(Path(folder), files, RECORD).paths

    def __repr__(self) -> str:
        tables, notes = self.tables(), self.notes()
        parts = ["\n".join(notes)]
        for name in self._shown():
            caption, table = tables[name]
            for note in [*notes, _BOLD]:  # The notes stand just above, and text has no bold type.
                caption = caption.replace(f" {note}", "")
            text = table.astype(object).map(lambda value: "" if pd.isna(value) else format_cell(value))
            parts.append(f"{caption}\n{text.rename_axis(columns=None).to_string(index_names=False)}")
        return "\n\n".join(parts)

    def _repr_html_(self) -> str:
        return "\n".join(self._html(self._shown()))

    def _shown(self) -> list[str]:
        if self.ranks.shape[1] == 1:
            return ["summary"]
        return ["standings", *self._results, *(["summary"] if self.runs["case"].nunique() == 1 else [])]

    def _html(self, names: list[str]) -> list[str]:
        tables = self.tables()
        notes = f"<p>{'<br>'.join(map(html_text, [*self.notes(), *self.caveats]))}</p>"
        shown = [to_html(tables[name][1], caption=tables[name][0], bold=self._bold(name)) for name in names]
        return [notes, *shown]

    def _bold(self, name: str) -> pd.DataFrame | None:
        return self._results[name][2] if name in self._results else None

    @property
    def _unranked(self) -> str:
        ranked, cases = len(self.ranks), self.runs["case"].nunique()
        return f"Ranks cover only the cases that every algorithm ran: {ranked} of {cases}." * (ranked < cases)

    @cached_property
    def _too_few_runs(self) -> str:
        tested = self.runs[~is_marked(self.runs, "is_summary")]
        return stats.too_few_runs(tested, self.tests, self.alpha, self.family)

    @cached_property
    def _results(self) -> dict[str, tuple[str, pd.DataFrame, pd.DataFrame]]:
        """For each dimension, by its file's name: a caption, the table, and what is bold."""
        runs, statistic = self.runs, self.statistic
        if statistic in COSTS:
            shown, what, statistic = runs[statistic], statistic.replace("nfev", "evaluations"), "mean"
        else:
            shown, what = self._ranked_values()
        opening = f"{stats.shown_as(statistic).capitalize()} of the {what}"
        if self.maximize:
            statistic = {"best": "worst", "worst": "best"}.get(statistic, statistic)
        legend = [_BOLD]
        if len(self.tests):
            legend += [sign_legend(self.reference, self.alpha, self.family), self._too_few_runs]
            legend += ["The tests are of the final values."] * (self.statistic not in LEVELS)
        return {
            f"results{suffix}": (
                " ".join(
                    filter(None, [f"{opening}{words}.", *legend, *self._caveats_on(page), self._unranked])
                ),
                *stats.results_table(
                    page.assign(shown=shown), "shown", self.tests, self.ranks, statistic=statistic
                ),
            )
            for suffix, words, page in stats.by_dimension(runs)
        }

    def _ranked_values(self) -> tuple[pd.Series, str]:
        """The numbers that were ranked, in their original sign, and what the caption calls them."""
        runs = with_stated(negated(self.runs) if self.maximize else self.runs, self.statistic, self.maximize)
        if self.maximize:
            return (0.0 - runs["fun"]).where(runs["feasible"], -np.inf), "final values"
        # With no floor, the optimum is taken off only where it differs between the runs of a case.
        optima = runs.groupby("case")["f_opt"].transform("nunique")
        are_errors = optima > (self.floor is None)
        what = "errors, or final values on the other cases" if are_errors.any() else "final values"
        return stats.errors(runs, self.floor, self.tolerance), "errors" if are_errors.all() else what

    def _caveats_on(self, runs: pd.DataFrame) -> list[str]:
        """What a reader must know before trusting a table of these runs."""
        caveats = stats.cautions(negated(runs) if self.maximize else runs, self.floor)
        budgets = [] if "nfev" in runs and runs["nfev"].notna().all() else ["max_evals", "max_iter"]
        columns = [*unknown_columns(runs), *(name for name in budgets if name in runs)]
        for name, example in unlike_columns(runs, ["case"], columns).items():
            caveats.append(f"The algorithms differ in {str(name).removeprefix(IGNORED)!r}: {example}.")
        if len(infeasible := runs[~runs["feasible"] & np.isfinite(runs["fun"])]):
            whose = first_few(infeasible["algorithm"])
            caveats.append(
                f"Ranks and tests put {_count(len(infeasible), 'infeasible run')} last, of {whose}."
            )
        summaries = is_marked(runs, "is_summary")
        sizes = runs[~summaries].groupby(["case", "algorithm"]).size().groupby("case")
        if len(uneven := sizes.nunique().loc[lambda counts: counts > 1]):
            caveats.append(f"The algorithms have unequal numbers of runs on {first_few(uneven.index)}.")
        if summaries.any():
            whose = ", ".join(runs.loc[summaries, "algorithm"].unique())
            caveats.append(f"The values of {whose} are summaries: they are ranked, but have no runs to test.")
        return caveats

    def _notes_on_scores(self) -> Iterator[str]:
        runs = self.runs
        if self.floor and runs["f_opt"].notna().any():
            yield f"Ranks and tests count errors up to {self.floor:g} as zero."
        tiny = runs["f_opt"].isna() & runs["fun"].between(0, self.floor or 0, inclusive="right")
        if tiny.any() and not self.maximize:
            yield (
                f"No floor applies on {first_few(runs.loc[tiny, 'case'])}, whose optimum is not stated. "
                "If the values are errors, set f_opt to 0 (--optimum 0)."
            )
        if (several := runs.groupby("case")["f_opt"].transform("nunique") > 1).any():
            where = first_few(runs.loc[several, "case"])
            yield f"The runs on {where} have different optima. Ranks and tests measure each from its own."
        if self.tolerance:
            yield f"Values within a relative {self.tolerance:g} of each other count as equal."
        if "last_digit" in runs and runs["last_digit"].any():
            yield "Values that agree to the digits with which they were written count as equal."

    def _notes_on_tests(self) -> Iterator[str]:
        if test := self.friedman:
            # Where all cases agree, F is infinite and its p-value of 0 means nothing.
            f_test = (
                f" (Iman-Davenport: {test.iman_davenport_p:.3g})" if test.iman_davenport < math.inf else ""
            )
            yield f"Friedman's test of the ranks by {self.statistic}: p = {test.p:.3g}{f_test}."
            if (pairs := self.all_pairs) is None:
                yield f"Nemenyi's critical difference: {test.critical_difference:.2f}."
            else:
                yield stats.too_few_cases(pairs, self.alpha) or (
                    f"Across the cases, signed-rank tests with Holm's correction separate "
                    f"{(pairs['p_holm'] < self.alpha).sum()} of {_count(len(pairs), 'pair')}."
                )
        if len(self.tests):
            scope = _count(len(self.tests), "test") if self.family == "table" else f"each {self.family}"
            yield f"Wins and losses: Mann-Whitney at level {self.alpha:g}, Holm's correction for {scope}."


def unknown_columns(runs: pd.DataFrame) -> list[Any]:
    return [name for name in runs if name not in _KNOWN_COLUMNS and not str(name).startswith("printed_")]


def _count(number: int, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"
