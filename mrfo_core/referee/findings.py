"""What a check found: its tables, its answers in words, and the page for a referee."""

import base64
import os
import textwrap
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

import jinja2
import pandas as pd

from mrfo_core import __version__
from mrfo_core.files.outputs import write_outputs
from mrfo_core.referee import lead, reruns, words
from mrfo_core.referee.columns import FAMILY
from mrfo_core.referee.table import Table
from mrfo_core.replication.means.allowances import FIXED_DIMENSION
from mrfo_core.replication.means.judging import NO_VERDICT
from mrfo_core.tables import to_csv


@dataclass(frozen=True, repr=False)
class Check:
    """The result of `check`. Print it for the answers, or `save` it as a page.

    `columns` has a row for each column that was rerun, and `runs` for each of our runs.
    """

    name: str
    suite: str
    protocol: reruns.Protocol
    table: Table
    methods: Mapping[str, Sequence[reruns.Method]]
    missing: Sequence[str]
    seed: int
    proposed: str
    runs: pd.DataFrame = field(default_factory=pd.DataFrame)
    columns: pd.DataFrame = field(default_factory=pd.DataFrame)

    @cached_property
    def leads(self) -> pd.DataFrame:
        """A row for each test of the `proposed` algorithm against a rival on a function."""
        if not self.protocol.runs:
            return pd.DataFrame()
        samples = lead.printed_samples(self.table, self.protocol.runs)
        own = samples["algorithm"] == self.proposed
        return lead.lead_tests(samples[own], samples[~own], self.protocol.runs)

    @cached_property
    def yardsticks(self) -> pd.DataFrame:
        """As `leads`, against our runs of random search, L-SHADE and the search along the diagonal."""
        if self.runs.empty or not self.protocol.runs:
            return pd.DataFrame()
        samples = lead.printed_samples(self.table, self.protocol.runs)
        names = [str(method) for method in reruns.yardsticks(self.suite)]
        ours = lead.our_samples(self.table, self.runs[self.runs["algorithm"].isin(names)])
        return lead.lead_tests(samples[samples["algorithm"] == self.proposed], ours, self.protocol.runs)

    @property
    def answers(self) -> dict[str, list[str]]:
        """The sentences that answer each of the three questions."""
        rivals = words.rivals(self.table, self.columns, self.methods, self.missing)
        leads = words.lead(self.proposed, self.leads, self.columns, self.protocol)
        return {
            "1. Can these numbers be?": words.possible(self.table),
            "2. Were the rivals run as they should be?": rivals,
            "3. Is the claimed lead real?": leads + words.yardsticks(self.yardsticks, self.protocol),
        }

    @property
    def cells(self) -> pd.DataFrame:
        """A row for each printed number, with ours, its verdict and the reason."""
        cells = self.table.cells
        return pd.DataFrame(
            {
                "problem": cells["label"],
                "dim": cells["dim"].mask(cells["dim"] == 0),
                "algorithm": cells["algorithm"],
                "statistic": cells["statistic"].replace("std", self.table.spread),
                "printed": cells["as_printed"],
                "ours": cells["ours"],
                "verdict": cells["flag"].mask(cells["flag"] == "", cells["verdict"]),
                "reason": cells.apply(words.reason, axis="columns"),
                "our_problem": self.table.known["problem"],
                "our_algorithm": cells["our_algorithm"],
                "row": cells["row"],
            }
        )

    def save(self, folder: str | os.PathLike[str]) -> list[Path]:
        """Write `index.html` and `cells.csv` into `folder`, in place of any earlier ones, and list them."""
        files = {"index.html": self._page().encode(), "cells.csv": to_csv(self.cells)}
        return write_outputs(Path(folder).expanduser(), files, record=".mrfo-check").paths

    def __repr__(self) -> str:
        return "\n\n".join(paragraph(*each) for each in self.answers.items())

    def _page(self) -> str:
        cells = self.table.cells
        environment = jinja2.Environment(loader=jinja2.PackageLoader(__package__, "."), autoescape=True)
        return environment.get_template("page.html").render(
            check=self,
            version=__version__,
            dims=sorted(set(cells.loc[~cells["problem"].isin(FIXED_DIMENSION), "dim"]) - {0}),
            questions=words.questions(self.table, self.columns, self.leads),
            figure=base64.b64encode(_figure(cells)).decode(),
            flags=cells[cells["flag"] == "impossible"].to_dict("records"),
            sources={str(it): it.source for each in self.methods.values() for it in each},
            nfev=self.runs.groupby("algorithm")["nfev"].mean() if len(self.runs) else {},
            outcomes=lead.OUTCOMES,
            family=FAMILY,
        )


def _figure(cells: pd.DataFrame) -> bytes:
    """A row for each column's means, and more rows for any other numbers that are impossible."""
    # Matplotlib is slow to import, and only the page needs it.
    from mrfo_core.plots.canvas import _png
    from mrfo_core.replication.plots.verdict_map import verdict_map

    verdicts = cells["flag"].mask(cells["flag"] == "", cells["verdict"].replace(NO_VERDICT, "not rerun"))
    cells = cells.assign(case=cells["function"], verdict=verdicts)
    means, others = cells.query("statistic == 'mean'"), cells.query("statistic != 'mean'")
    others = others.assign(algorithm=others["algorithm"] + " " + others["statistic"])
    return _png(verdict_map(pd.concat([means, others[others["flag"] == "impossible"]])))


def paragraph(question: str, sentences: Sequence[str]) -> str:
    lines = (textwrap.fill(text, 100, initial_indent="   ", subsequent_indent="   ") for text in sentences)
    return "\n".join([question, *lines])
