"""A reader's choices for an analysis, such as `alpha` and `without`: checking them, and wording them."""

from collections.abc import Mapping
from typing import Any

from mrfo_core.engine import checks
from mrfo_core.execution import settings as shared
from mrfo_core.phrases import listed
from mrfo_core.stats._round_off import check_tolerance
from mrfo_core.stats.cases import check_choice
from mrfo_core.stats.pairwise import FAMILIES, check_alpha
from mrfo_core.stats.post_hoc import POST_HOC_TESTS

DEFAULTS: dict[str, Any] = shared.DEFAULTS | {"post_hoc": "signed-rank"}


def checked(settings: Mapping[str, Any]) -> dict[str, Any]:
    """Every setting, with its default where `settings` has none. A bad one is refused by its name."""
    for name in settings:
        check_choice("setting", name, list(DEFAULTS))
    values = DEFAULTS | {name: value for name, value in settings.items() if value is not None}
    check_alpha(checks.finite_number(values["alpha"], "alpha"))
    if checks.finite_number(values["floor"], "floor") < 0:
        raise ValueError(f"floor must not be negative, not {values['floor']}")
    check_tolerance(values["tolerance"])
    check_choice("statistic", values["statistic"], ["mean", "median"])
    check_choice("family", values["family"], FAMILIES)
    check_choice("post_hoc", values["post_hoc"], POST_HOC_TESTS)
    values["cases"] = as_labels(values["cases"], "cases", '["F21", "F22"]')
    values["without"] = as_labels(values["without"], "without", '["PSO"]')
    return values


def as_labels(names: Any, setting: str, example: str) -> list[str]:
    if not isinstance(names, list | tuple) or not all(isinstance(name, str) for name in names):
        raise TypeError(f"{setting} must be a list of labels, such as {example}, not {names!r}")
    return list(names)


def worded(settings: Mapping[str, Any]) -> list[str]:
    lists = {"without": "without", "cases": "only"}
    return [
        f"{lists[name]} {listed(it)}" if name in lists else f"{name} = {it}" for name, it in settings.items()
    ]
