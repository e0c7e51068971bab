"""A notebook's connection to the study: where its runs come from, and where its figures and tables go."""

import csv
import sys
from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Any, Self

import pandas as pd
from IPython.display import HTML, Markdown, display
from matplotlib.figure import Figure

from mrfo_core.engine import checks
from mrfo_core.execution.links import link_to
from mrfo_core.execution.settings import DEFAULTS, RULE, output_folder, write_record
from mrfo_core.execution.sources import is_declared
from mrfo_core.execution.tables import find_tables
from mrfo_core.files.markdown import as_text, with_names_as_text
from mrfo_core.notebook import choices, subsets
from mrfo_core.notebook.formats import like_printed
from mrfo_core.phrases import listed
from mrfo_core.plots import save_figure
from mrfo_core.plots.styles import emphasise
from mrfo_core.running.reading import study_runs
from mrfo_core.stats.cases import check_choice, with_short_labels
from mrfo_core.stats.kinds import function_kind
from mrfo_core.study.config import Experiment, Study, notebook_config, pooled_papers, read_study
from mrfo_core.study.own_files import project_root
from mrfo_core.tables import to_html, write_table

_ROWS_SHOWN = 60


@dataclass
class _Analysis:
    """What a section has been told so far."""

    #: The settings that the notebook has, and those of them that are not at their defaults.
    settings: set[str] = field(default_factory=set)
    changed: dict[str, Any] = field(default_factory=dict)
    remarks: list[str] = field(default_factory=list)
    #: Every run that `runs()` gave, and those that `describe` was shown.
    stored: pd.DataFrame | None = None
    described: pd.DataFrame | None = None


@dataclass(frozen=True)
class Section:
    """The notebook `name`, for one `paper`.

    `protocol` says which runs to read: "archive" for the committed ones, or "full", "replicate" or "quick"
    for those that the workflow made here. Outputs go under `results/`, never over committed files.

    With `experiment_name` the notebook is about that experiment alone, or about the first if it is "". Its
    outputs then carry the experiment's name, and its captions the experiment's title.

    `reads` declares the notebooks whose tables this one reads: "claims" is this paper's, "fair/bias" is
    another study's, and `*/summary` is every study's. The workflow executes those first.
    """

    name: str
    paper: str
    protocol: str = "archive"
    experiment_name: str | None = None
    _: KW_ONLY
    reads: Sequence[str] = ()
    _analysis: _Analysis = field(default_factory=_Analysis, init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        for value, known, what in (
            (self.paper, [*self._study_files, "all"], "paper"),
            (self.protocol, ["archive", "full", "replicate", *self.config["reductions"]], "protocol"),
        ):
            object.__setattr__(self, what, checks.known_name(value, sorted(known), what))

    @cached_property
    def root(self) -> Path:
        return project_root()

    @cached_property
    def config(self) -> dict[str, Any]:
        return notebook_config(self.root, self.protocol)

    @property
    def is_full(self) -> bool:
        """Whether the runs follow the papers' protocols. Reduced runs support no verdict."""
        return self.protocol in ("archive", "full", "replicate")

    @cached_property
    def study(self) -> Study:
        return read_study(self.root, self.paper, self.config | {"protocol": self.protocol})

    @property
    def variant(self) -> str:
        """The algorithm that the study is about, or else this notebook's first column."""
        return self.study.variant or self.experiments[0].labels[0]

    @property
    def experiments(self) -> list[Experiment]:
        """The paper's experiments that this execution of the notebook is about."""
        return list(self._candidates.values()) if self.experiment_name is None else [self.experiment]

    @property
    def experiment(self) -> Experiment:
        """The experiment that was named, or else the first of this notebook's."""
        if not self._candidates:
            raise ValueError(f"the paper {self.paper} has no experiment whose section is {self.name}")
        name = self.experiment_name or next(iter(self._candidates))
        return self._candidates[checks.known_name(name, self._candidates, "experiment")]

    @property
    def other_settings(self) -> str:
        """The settings that are not at their defaults, such as "alpha = 0.01; near = 3", or else ""."""
        return "; ".join(choices.worded(self._analysis.changed))

    @property
    def folder(self) -> Path:
        return output_folder(self.root, self.name, self.paper, self.protocol)

    def for_paper(self, paper: str) -> Self:
        """The same kind of runs for another `paper`, to read from."""
        return replace(self, paper=paper, experiment_name=None)

    def check(self, **settings: Any) -> None:
        """Take the notebook's `settings`, such as `alpha=alpha`, and refuse a bad one by its name.

        Those that are not at their defaults are stated by `introduce` and in every caption.
        """
        values = choices.checked(settings)
        for name in values["without"]:
            check_choice("algorithm in without,", name, self._column_names)
        if self.paper != "all" and self.study.variant in values["without"]:
            raise ValueError(f"without cannot hold {self.study.variant}, which {self.paper} is about")
        self.note_settings({name: values[name] for name in settings}, choices.DEFAULTS)

    def note_settings(self, values: Mapping[str, Any], defaults: Mapping[str, Any]) -> None:
        """Like `check`, for settings whose `values` have been checked elsewhere, and their `defaults`."""
        for name, value in values.items():
            self._analysis.settings.add(name)
            self._analysis.changed.pop(name, None)
            if value != defaults[name]:
                self._analysis.changed[name] = value

    def setting(self, name: str) -> Any:
        """The value that `check` was given for the setting `name`, or else its default."""
        return self._analysis.changed.get(name, DEFAULTS[name])

    def runs(self, experiment: Experiment | str | None = None) -> pd.DataFrame:
        """One experiment's run table, or else this notebook's, with each run's `case` and `kind` of function.

        This notebook's runs are numbered by `run_id`. If it pools experiments, they also have `experiment`.
        Stored runs that do not match the study are refused. Notebooks never start long runs themselves.
        """
        if experiment is None:
            return self._all_runs()
        name = experiment if isinstance(experiment, str) else experiment.name
        experiment = self.study.experiments[checks.known_name(name, self.study.experiments, "experiment")]
        return study_runs(self.root, experiment, self.protocol, self.config)

    def select(
        self,
        runs: pd.DataFrame,
        cases: Sequence[str] = (),
        without: Sequence[str] = (),
        *,
        settings_too: bool = False,
    ) -> pd.DataFrame:
        """Keep the `runs` on `cases`, if any are named, and drop those of the algorithms in `without`.

        "F1" stands for that function at every dimension. With `settings_too`, an algorithm takes all its
        other settings with it. A name that the runs lack gets a note.
        """
        cases = choices.as_labels(cases, "cases", '["F21", "F22"]')
        functions = runs["problem"].str.replace(r".*/", "", regex=True)
        wanted = runs["case"].isin(cases) | runs["problem"].isin(cases) | functions.isin(cases)
        labels = runs[["algorithm", "method"] if settings_too else ["algorithm"]]
        quoted = {name for each in self.experiments for name in each.quoted}
        for parameter, names, known in (
            ("cases", cases, {*runs["case"], *runs["problem"], *functions}),
            ("without", without, {*labels.to_numpy().flat, *quoted}),
        ):
            if absent := [as_text(name) for name in names if name not in known]:
                self.say(f"> **Note.** These runs have no {listed(absent)}, named in `{parameter}`.")
        if cases and not wanted.any():
            self.say("> **Note.** That leaves no case, so all of them are kept.")
        kept = runs[(wanted | (not wanted.any())) & ~labels.isin(without).any(axis="columns")]
        if kept.empty:
            raise ValueError("without leaves no algorithm")
        return kept

    def read_table(self, notebook: str, name: str, paper: str | None = None) -> pd.DataFrame:
        """The table `name` of a `notebook` declared in `reads`, as made with this notebook's settings.

        If there is no such table, that notebook is executed for it. Nothing that a reader saved is taken.
        A setting that this notebook lacks has the value of the configuration. `paper` is by default this one.
        """
        paper, analysis = paper or self.paper, self._analysis
        if not is_declared(self.reads, self.paper, paper, notebook):
            wanted = notebook if paper == self.paper else f"{paper}/{notebook}"
            raise ValueError(f'to read the tables of {wanted}, declare it: Section(..., reads=["{wanted}"])')
        configured = {key: self.config[key] for key in (*DEFAULTS, *RULE) if key in self.config}
        settings = {key: value for key, value in analysis.changed.items() if key in (*DEFAULTS, *RULE)}
        for key in configured.keys() - analysis.settings:
            if configured[key] != DEFAULTS.get(key):
                settings[key] = configured[key]
                self.remark(f"tables read with {key} = {configured[key]}")
        folder, is_edited = find_tables(self.root, self.protocol, paper, notebook, settings, self.is_full)
        if is_edited:
            self.remark(f"tables read from notebooks/{notebook}.ipynb as edited")
        if not (file := folder / f"{name}.csv").is_file():
            tables = listed(sorted(each.stem for each in folder.glob("*.csv")))
            raise FileNotFoundError(f"{paper}/{notebook} has no table {name}. It has {tables}")
        return pd.read_csv(file, keep_default_na=False, na_values=[""])

    def cases_label(self, data: pd.DataFrame) -> str:
        """The cases behind `data`, as for `table`: "all", or ranges such as "F21-F30"."""
        return subsets.cases_label(subsets.runs_behind(data, self._stored), self._stored)

    def counterparts(self, name: str) -> list[str]:
        """The paper's tables and figures that the output `name` regenerates, such as ["Figure 7"]."""
        output = f"{self.name}/{self._file_name(name)}"
        return [row["item"] for row in self._index if output in row["outputs"].split()]

    def link(self, path: str | Path) -> str:
        """The address, for a link in `say`, of a `path` such as "docs/verdicts.md" in the study's folder."""
        return link_to(self.root / path, Path.cwd())  # in Jupyter, that is the notebook's folder

    def introduce(self) -> None:
        """Name the paper, and say if the runs are reduced or any setting is not at its default.

        From here on, figures emphasise the variants and bases of the compendium's papers and of this study,
        and pandas shows all of a table's columns and text.
        """
        pd.options.display.max_colwidth = pd.options.display.max_columns = None
        names = dict.fromkeys([*pooled_papers(self.root, self.config), self.paper])
        studies = [self.for_paper(name).study for name in names if name != "all"]
        emphasise([it.variant for it in studies if it.variant], [it.base for it in studies if it.base])
        if self.paper != "all" and self.study.doi:
            study = self.study
            self.say(
                f"**{study.citation}**, *{study.title}*, [doi:{study.doi}](https://doi.org/{study.doi})."
            )
        if not self.is_full:
            self.say(
                f"> **{self._mark}** These runs only show that the workflow works. They support no verdict."
            )
        if self.other_settings:
            self.say(f"> **Not the default analysis:** {as_text(self.other_settings)}.")

    def describe(self, runs: pd.DataFrame | None = None) -> None:
        """Say how each experiment was run, and which of its runs the notebook keeps in `runs`."""
        for each in self.experiments:
            evaluations = f"{each.evals_per_dim:,} D" if each.evals_per_dim else f"{each.max_evals or 0:,}"
            budget = f"{each.max_iter} iterations" if each.max_iter else f"{evaluations} evaluations"
            quoted = f" Quoted and not rerun: {listed(each.quoted)}." if each.quoted else ""
            own = ", unless it has its own" if any(entry.pop_size for entry in each.entries) else ""
            self.say(
                f"**{each.title}.** Each algorithm or setting ({len(each.entries)} in all) has {each.runs} "
                f"runs on each case ({len(each.cases)} in all), of {budget} with a population of "
                f"{each.pop_size}{own}.{quoted} {as_text(each.note)}"
            )
        if runs is not None:
            self.note_subset(runs)

    def note_subset(self, runs: pd.DataFrame) -> None:
        """If `runs` are only some of this notebook's, say which. They stand in where `data` is not given."""
        if (omissions := self._omissions(runs)) and omissions != self._omissions(self._analysis.described):
            self.say(f"**The analysis below takes a subset:** {'; '.join(omissions)}.")
        self._analysis.described = runs

    def remark(self, choice: str) -> None:
        """State a `choice` other than the default, such as "near = 3", in every later caption."""
        self._analysis.remarks.append(choice)

    def conclude(self, *sentences: str) -> None:
        """Say in `sentences` what follows from the runs, unless they are reduced."""
        if self.is_full and any(sentences):
            self.say(" ".join(filter(None, sentences)))

    def say(self, text: str) -> None:
        """Show Markdown `text` whose numbers were computed. The study's names in it stay plain text."""
        display(Markdown(with_names_as_text(text, self._names)))

    def figure(self, figure: Figure, name: str, caption: str, *, data: pd.DataFrame | None = None) -> None:
        """Save a `figure` as PDF and PNG, and show it. `name`, `caption` and `data` are as for `table`."""
        caption = self._full_caption(name, caption, data)
        write_record(self.folder, self._analysis.changed)
        if not self.is_full:
            figure.text(0.005, 0.002, self._mark, color="firebrick", fontsize=7, va="bottom")
        if figure.canvas.manager:  # made by pyplot or seaborn, which would show it a second time
            sys.modules["matplotlib.pyplot"].close(figure)
        display(save_figure(figure, self.folder / self._file_name(name)))
        text = f"*{as_text(caption)}* {self._links(name, pdf='PDF', png='PNG')}"
        display(Markdown(text, metadata=self._metadata(name, "png", caption)))

    def table(
        self,
        table: pd.DataFrame,
        name: str,
        caption: str,
        show: bool = True,
        *,
        data: pd.DataFrame | None = None,
        **style: Any,
    ) -> None:
        """Save a `table` as CSV and LaTeX under a `name`, and `show` its start with its `caption` and links.

        `style` goes to `write_table`. `data` is what the table was computed from: runs, or a table with cases
        as rows and algorithms as columns. The caption says which cases, algorithms and runs it lacks.
        """
        caption, links = self._full_caption(name, caption, data), self._links(name, csv="CSV", tex="LaTeX")
        write_record(self.folder, self._analysis.changed)
        label = f"tab:{self.paper}-{self.name}-{self._file_name(name)}"
        write_table(table, self.folder / self._file_name(name), caption=caption, label=label, **style)
        saved = self._metadata(name, "csv", caption) | {"shown": len(table[:_ROWS_SHOWN]) if show else None}
        if (bold := style.get("bold")) is not None:  # which the CSV file cannot hold
            marks = bold.reindex(index=table.index, columns=table.columns, fill_value=False)
            saved["bold"] = ["".join("1" if mark else "0" for mark in row) for row in marks.to_numpy()]
        if show:
            style = {key: value[:_ROWS_SHOWN] if key == "bold" else value for key, value in style.items()}
            display(HTML(to_html(like_printed(table[:_ROWS_SHOWN]), caption=caption, **style)))
        rest = f"These are the first {_ROWS_SHOWN} of {len(table)} rows. " if len(table) > _ROWS_SHOWN else ""
        display(Markdown(rest + links if show else f"*{as_text(caption)}* {links}", metadata=saved))

    @cached_property
    def _candidates(self) -> dict[str, Experiment]:
        experiments = self.study.experiments
        names = [name for name, each in experiments.items() if self.name in each.sections]
        if self.name in ("behaviour", "complexity"):  # which can look at any experiment
            names = list(experiments) if self.experiment_name else names or list(experiments)[:1]
        return {name: experiments[name] for name in names}

    def _all_runs(self) -> pd.DataFrame:
        experiments = self.experiments or [self.experiment]  # which says that there is none
        tables = [with_short_labels(self.runs(each)).assign(experiment=each.name) for each in experiments]
        runs = pd.concat(tables, ignore_index=True)
        runs["kind"] = runs["problem"].map({name: function_kind(name) for name in runs["problem"].unique()})
        runs["run_id"] = runs.index
        self._analysis.stored = runs.copy()
        return runs if self.experiment_name is None else runs.drop(columns="experiment")

    @property
    def _stored(self) -> pd.DataFrame:
        if self._analysis.stored is None:
            self._all_runs()
        return self._analysis.stored

    def _omissions(self, data: pd.DataFrame | None) -> list[str]:
        if data is None:
            return []
        quoted = {name for each in self.experiments for name in each.quoted}
        left_out = [name for name in self.setting("without") if name in quoted]
        kept = subsets.runs_behind(data, self._stored, self._analysis.described)
        return subsets.omissions(kept, self._stored, left_out)

    @cached_property
    def _names(self) -> set[str]:
        """Every name that the study's author chose."""
        if self.paper == "all":
            return set()
        names = {self.study.title, self.study.citation}
        for each in self.study.experiments.values():
            problems = {part for case in each.cases for part in (case.name, case.name.rpartition("/")[2])}
            names |= {each.title, *each.labels, *each.quoted, *problems}
        return names

    @cached_property
    def _column_names(self) -> list[str]:
        """Of every study, since one list `without` serves all the notebooks."""
        studies = [self.for_paper(name).study for name in self._study_files]
        experiments = [each for study in studies for each in study.experiments.values()]
        return sorted({name for each in experiments for name in (*each.labels, *each.quoted)})

    @cached_property
    def _index(self) -> list[dict[str, str]]:
        path = self.root / "data" / "published" / "index.csv"
        rows = csv.DictReader(path.read_text(encoding="utf-8").splitlines() if path.is_file() else [])
        return [row for row in rows if row["paper"] == self.paper]

    @property
    def _study_files(self) -> list[str]:
        return [file.stem for file in self.root.glob("config/studies/*.yaml")]

    @property
    def _mark(self) -> str:
        return f"{self.protocol.capitalize()} protocol: fewer runs and smaller budgets."

    def _file_name(self, name: str) -> str:
        return name if self.experiment_name is None else f"{self.experiment.name}-{name}"

    def _links(self, name: str, **words: str) -> str:
        stem = self.link(self.folder / self._file_name(name))
        return " · ".join(f"[{word}]({stem}.{ending})" for ending, word in words.items())

    def _metadata(self, name: str, ending: str, caption: str) -> dict[str, Any]:
        """What was saved, for the report to read from the executed notebook."""
        return {
            "file": f"{self._file_name(name)}.{ending}",
            "caption": caption,
            "items": self.counterparts(name),
        }

    def _full_caption(self, name: str, caption: str, data: pd.DataFrame | None) -> str:
        analysis = self._analysis
        parts = [caption if self.experiment_name is None else f"{self.experiment.title}: {caption}"]
        data = analysis.described if data is None else data
        omissions, settings = self._omissions(data), dict(analysis.changed)
        for key in () if data is None else ("without", "cases"):
            settings.pop(key, None)  # they may name what these runs never had, so the data speak for them
        if departures := "; ".join(dict.fromkeys([*omissions, *choices.worded(settings), *analysis.remarks])):
            parts.append(f"Not the default analysis: {departures}.")
        if (items := self.counterparts(name)) and "Compare the paper's" not in caption:
            parts.append(f"Compare the paper's {listed(items)}.")
        return " ".join(parts if self.is_full else [*parts, self._mark])
