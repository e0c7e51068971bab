"""The bias audit: its controls, its arithmetic and its agreement with the study."""

import inspect
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import mrfo_core as mc
from mrfo_core.bias import FUNCTIONS
from mrfo_core.problems.shifts import shifted_problem
from mrfo_core.replication.own_experiments.controls import centre_toy, diagonal_toy
from mrfo_core.stats.intervals import Estimate
from mrfo_core.stats.shift_ratios import audits, bias_verdict
from mrfo_core.study.config import read_config, read_study
from mrfo_core.study.own_files import project_root

SMALL = {"shifts": 3, "runs": 2, "max_evals": 2000}


def table_of(errors, algorithm="A"):
    """A run table from {function: (published, equal, unequal)}."""
    rows = [
        {"algorithm": algorithm, "problem": f"classical/{name}", "variant": variant, "fun": error, "f_opt": 0}
        for name, three in errors.items()
        for variant, error in zip(["standard", "equal-1", "unequal-1"], three, strict=True)
    ]
    return pd.DataFrame(rows)


@pytest.mark.parametrize("method", ["random", "DE"])
def test_unbiased_controls_come_out_near_one(method):
    result = mc.audit(method, **SMALL)
    assert 0.5 < result.centre.value < 2
    assert 0.5 < result.diagonal.value < 2
    assert (result.centre_verdict, result.diagonal_verdict) == ("none found", "none found")


@pytest.mark.parametrize(
    ("toy", "verdicts"), [(centre_toy, ("biased", "none found")), (diagonal_toy, ("none found", "biased"))]
)
def test_each_toy_is_caught_for_its_own_bias_alone(toy, verdicts):
    result = mc.audit(toy, **SMALL)
    assert (result.centre_verdict, result.diagonal_verdict) == verdicts
    assert toy.name not in mc.list_algorithms()


def test_a_plain_numpy_algorithm_is_audited_with_its_options():
    @mc.algorithm("Mine", iterates=False)
    def mine(search, scalar=False):
        r = search.rng.random((500, 1 if scalar else search.dim))
        search.evaluate_all(search.lower + r * (search.upper - search.lower))

    assert mc.audit(mine, **SMALL).diagonal_verdict == "none found"
    printed = str(mc.audit(mine, options={"scalar": True}, **SMALL)).splitlines()
    assert printed[0].startswith("Mine")
    assert printed[1].endswith("none found")
    assert printed[2].endswith("biased")


def test_the_same_call_gives_the_same_answer():
    first, again, other = (str(mc.audit("random", shifts=1, runs=1, max_evals=60, seed=s)) for s in (1, 1, 2))
    assert first == again != other


def test_ratios_are_floored_geometric_means_and_f8_counts_for_the_diagonal_alone():
    result = audits(table_of({"F1": (0, 1e-4, 1e-4), "F2": (1, 1, 100), "F8": (1, 1e9, 1e10)}))["A"]
    assert result.centre.value == pytest.approx(100) and result.centre_verdict == "unclear"  # two functions
    assert result.diagonal.value == pytest.approx(10)
    assert result.overall.value == pytest.approx(10 ** (16 / 3))


def test_infinite_errors_give_finite_ratios():
    assert audits(table_of({"F2": (np.inf, np.inf, np.inf)}))["A"].centre.value == 1


def test_a_missing_kind_of_shift_is_refused():
    with pytest.raises(ValueError, match="both kinds of shift"):
        audits(table_of({"F1": (1, 1, 1)})[:2])


@pytest.mark.parametrize(
    ("ratio", "verdict"),
    [
        ((10, 2, 50), "biased"),
        ((20, 0.9, 500), "unclear"),
        ((5, 2, 12), "unclear"),
        ((3, 2, 9), "none found"),
    ],
)
def test_the_verdict_rule(ratio, verdict):
    assert bias_verdict(Estimate(*ratio)) == verdict


@pytest.mark.parametrize(
    ("arguments", "error", "cause"),
    [
        ({"algorithm": "MRFOO"}, ValueError, "unknown method"),
        ({"algorithm": lambda search: None}, TypeError, "must be declared"),
        ({"dim": 1}, ValueError, "dim"),
        ({"shifts": 0}, ValueError, "shifts"),
        ({"runs": 1.5}, ValueError, "runs"),
        ({"max_evals": None}, TypeError, "max_evals"),
        ({"options": {"speed": 1}}, ValueError, "speed"),
    ],
)
def test_bad_arguments_are_named(arguments, error, cause):
    with pytest.raises(error, match=cause):
        mc.audit(**{"algorithm": "DE"} | arguments)


def test_the_defaults_are_the_protocol_of_the_study():
    root = project_root(Path(__file__))
    config = read_config(root, {"protocol": "full"})
    published, shifted = (
        e for e in read_study(root, "fair", config).experiments.values() if e.section == "bias"
    )
    default = {name: each.default for name, each in inspect.signature(mc.audit).parameters.items()}
    assert (published.runs, shifted.runs) == (default["runs"] * default["shifts"], default["runs"])
    assert len(shifted.cases) == 2 * default["shifts"] * len(FUNCTIONS)
    for each in (published, shifted):
        assert (each.pop_size, each.max_evals) == (default["pop_size"], default["max_evals"])
        assert {(case.name, case.dim) for case in each.cases} == {
            (name, default["dim"]) for name in FUNCTIONS
        }


@pytest.mark.parametrize("name", FUNCTIONS)
def test_only_an_unequal_shift_takes_the_optimum_off_the_diagonal(name):
    equal, unequal = (shifted_problem(name, 30, label) for label in ("equal-1", "unequal-1"))
    assert np.ptp(equal.x_opt) == 0
    assert np.ptp(unequal.x_opt) > 0.1 * (unequal.upper - unequal.lower)[0]
