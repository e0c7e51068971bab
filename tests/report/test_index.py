"""The index covers every numbered table and figure, and leads to files that exist."""

from pathlib import Path

import pandas as pd
import pytest

from mrfo_core.replication.published import read_cells
from mrfo_core.study.config import pooled_papers, read_config, read_study
from mrfo_core.study.notes import read_designs

ROOT = Path(__file__).parents[2]
PAPERS = pooled_papers(ROOT, read_config(ROOT))
INDEX = pd.read_csv(ROOT / "data/published/index.csv", keep_default_na=False)
#: The last table and the last figure of each paper.
LAST = {"imrfo": (12, 20), "m-mrfo": (16, 10), "cmrfo": (17, 12), "mrsa": (13, 15), "iroa": (15, 13)}


def test_the_numbering_is_complete():
    expected = [
        [paper, f"{kind} {number}"]
        for paper in PAPERS
        for kind, last in zip(("Table", "Figure"), LAST[paper], strict=True)
        for number in range(1, last + 1)
    ]
    assert INDEX[["paper", "item"]].to_numpy().tolist() == expected


def test_every_item_has_a_caption_and_an_output_or_a_reason():
    assert [row.item for row in INDEX.itertuples() if not (row.caption and (row.outputs or row.reason))] == []


@pytest.mark.parametrize("paper", PAPERS)
def test_every_transcribed_table_has_an_output(paper):
    folder = ROOT / "data" / "published"
    numbers = {*read_cells(folder / f"{paper}.csv")["table"], *read_designs(paper, folder)["table"]}
    with_outputs = {row.item for row in INDEX.itertuples() if row.paper == paper and row.outputs}
    assert {f"Table {number}" for number in numbers} <= with_outputs


@pytest.mark.parametrize("paper", PAPERS)
def test_a_table_with_columns_that_are_not_rerun_says_so(paper):
    cells = read_cells(ROOT / "data" / "published" / f"{paper}.csv")
    experiments = read_study(ROOT, paper, read_config(ROOT)).experiments.values()
    quoted = {name for each in experiments for name in each.quoted}
    run = {(table, name) for each in experiments for table in each.tables for name in each.labels}
    partial = {
        f"Table {c.table}"
        for c in cells.itertuples()
        if c.algorithm in quoted and (c.table, c.algorithm) not in run
    }
    assert partial <= {row.item for row in INDEX.itertuples() if row.paper == paper and row.reason}


def test_every_named_output_is_committed_and_of_the_right_kind():
    places = {"Table": "data/tables/{}/{}.csv", "Figure": "figures/{}/{}.png"}
    files = [
        places[row.item.split()[0]].format(row.paper, key)
        for row in INDEX.itertuples()
        for key in row.outputs.split()
    ]
    assert [file for file in files if not (ROOT / file).is_file()] == []
