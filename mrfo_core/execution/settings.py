"""The settings that notebooks share, the folder of a notebook's outputs, and the record of what made them."""

import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from mrfo_core.files.whole import write_whole

#: The constants of `replication.Rule`. A notebook takes them one by one, or together as `rule`.
RULE = ("confidence", "near", "bulk", "solved", "failed_share")
#: The other settings, with their defaults.
DEFAULTS: dict[str, Any] = {
    "alpha": 0.05,
    "floor": 1e-8,
    "tolerance": 1e-12,
    "family": "table",
    "statistic": "mean",
    "without": [],
    "cases": [],
    "max_chance": 0.5,
}


#: The arguments of `assign`, in a kernel that the workflow has started.
_assigned: list[str] = []


def assign(outputs: str, notebook: str, study: str, protocol: str) -> None:
    """Tell this kernel what it executes. `outputs` is the folder of `results/PROTOCOL` to save in."""
    _assigned[:] = outputs, notebook, study, protocol


def output_folder(root: Path, notebook: str, study: str, protocol: str) -> Path:
    """Where a notebook saves. In the workflow, it may save only as the notebook that is being executed."""
    outputs, *wanted = _assigned or ("sections", notebook, study, protocol)
    if wanted != [notebook, study, protocol]:
        raise ValueError(
            f"the workflow is executing {wanted[0]} for {wanted[1]} on the {wanted[2]} runs, but it saves "
            f"as {notebook} for {study} on the {protocol} runs. "
            f'Write Section("{wanted[0]}", paper, protocol), and set those two only in the parameters cell'
        )
    return root / "results" / protocol / outputs / study / notebook


def read_record(folder: Path) -> dict[str, Any]:
    """The `settings` that were not at their defaults, and the digest of the `source` notebook.

    Only an execution from top to bottom records a source. What a reader saves by hand has none.
    """
    file = folder / "settings.json"
    return json.loads(file.read_bytes()) if file.is_file() else {"settings": {}}


def write_record(folder: Path, settings: Mapping[str, Any], **source: str) -> None:
    write_whole(folder / "settings.json", f"{json.dumps({'settings': settings, **source})}\n".encode())
