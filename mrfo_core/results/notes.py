"""What the reader passed over or refused. Notes are gathered, so that 100 like files give one warning."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any

from mrfo_core.phrases import first_few

GO_ON = "the option allow_missing compares the runs that there are"
_GATHERED: ContextVar[list[str]] = ContextVar("notes")
_MOST_LISTED = 40


class NoRunsError(ValueError):
    """A file or sheet holds no results. Alone it is refused; beside others it is passed over."""


class SummaryError(ValueError):
    """A table holds means, where runs are needed."""

    def __init__(self, evidence: str) -> None:
        way_out = "the option means ranks summaries, with no tests, since those need every run's final value"
        super().__init__(f"{evidence}; {way_out}")


def note(message: str) -> None:
    _GATHERED.get().append(message)


@contextmanager
def gathering() -> Iterator[list[str]]:
    notes: list[str] = []
    token = _GATHERED.set(notes)
    try:
        yield notes
    finally:
        _GATHERED.reset(token)


class PartNotes:
    """The notes on several files or sheets, each said once with the parts that it concerns."""

    def __init__(self) -> None:
        self._parts: dict[str, list[str]] = {}

    @contextmanager
    def on(self, part: str) -> Iterator[None]:
        with gathering() as notes:
            yield
        for message in dict.fromkeys(notes):
            self._parts.setdefault(message, []).append(part)

    def pass_on(self) -> None:
        for message, parts in self._parts.items():
            note(f"{listed(parts, 4)}: {message}" if any(parts) else message)


def listed(names: Iterable[Any], most: int = _MOST_LISTED) -> str:
    return first_few([repr(str(name)[:80]) for name in names], most)


def rows_listed(numbers: Iterable[int]) -> str:
    """Name rows in ascending order, as in "rows 1-3, 7"."""
    spans: list[list[int]] = []
    for number in sorted(set(numbers)):
        if spans and number == spans[-1][1] + 1:
            spans[-1][1] = number
        else:
            spans.append([number, number])
    text = first_few([str(a) if a == b else f"{a}-{b}" for a, b in spans], _MOST_LISTED)
    return f"row {text}" if text.isdigit() else f"rows {text}"
