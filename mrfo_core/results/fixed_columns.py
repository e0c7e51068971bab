"""Read a text table whose columns have fixed names, such as those under `data/published`."""

import warnings
from collections.abc import Collection
from functools import lru_cache
from pathlib import Path

import pandas as pd

from mrfo_core.results.formats.sheets import text_sheet
from mrfo_core.results.notes import gathering
from mrfo_core.results.options import Options
from mrfo_core.results.parsing.cells import Row


def has_columns(path: Path, columns: Collection[str]) -> bool:
    """Whether the file is a text table with these headings."""
    try:
        rows, _ = _rows(path.read_bytes())
    except ValueError:
        return False
    return set(columns) <= set(_header(rows, columns)[1])


def read_columns(path: Path, columns: Collection[str]) -> pd.DataFrame:
    """The table, which must have these `columns`. Its cells are text, and its index is the file's rows."""
    try:
        rows, notes = _rows(path.read_bytes())
    except ValueError as error:
        raise ValueError(f"{path} is not a table in text. Save it as CSV in UTF-8 ({error})") from None
    for message in notes:
        warnings.warn(f"{message} [{path}]", stacklevel=2)
    top, header = _header(rows, columns)
    if missing := [name for name in columns if name not in header]:
        raise ValueError(f"{path} lacks the columns {', '.join(missing)}")
    if twice := [name for name in columns if header.count(name) > 1]:
        raise ValueError(f"{path} has two columns called {twice[0]}")
    records = {}
    for number, cells in (row for row in rows if row[0] > top):
        if any(cells[len(header) :]):
            cause = "it has more cells than the header. Put a text that holds the delimiter in quotes"
            raise ValueError(f"{path}, row {number}: {cause}")
        records[number] = dict(zip(header, cells, strict=False))
    names = list(dict.fromkeys(filter(None, header)))
    return pd.DataFrame(records.values(), list(records), names, dtype=str).fillna("")


def _header(rows: list[Row], columns: Collection[str]) -> Row:
    """Of the first rows, the one that names the most `columns`. A title may stand above it."""
    lowered = [(number, [cell.lower() for cell in cells]) for number, cells in rows[:20]]
    return max(lowered, key=lambda row: len(set(row[1]) & set(columns)), default=(0, []))


@lru_cache(maxsize=16)  # a notebook asks for the same files many times
def _rows(content: bytes) -> tuple[list[Row], list[str]]:
    with gathering() as notes:
        return text_sheet(content, Options()).rows, notes
