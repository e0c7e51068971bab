"""The notebooks of our own comparison: planted effects, a reader's changes, and a reader's study."""

import json
import shutil
from pathlib import Path
from unittest.mock import Mock

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import mrfo_core as mc
from mrfo_core import plots, replication
from mrfo_core.replication.own_experiments import controls
from mrfo_core.running.jobs import collect, run_job
from mrfo_core.running.plan import Plan
from mrfo_core.stats.shift_ratios import audits
from mrfo_core.study.config import read_config, read_study

ROOT = Path(__file__).parents[2]
OWN_STUDY = """
title: A bolder DE
variant: Bold
base: DE
experiments:
  short:
    title: Two functions and a bowl
    section: equal_budget
    problems:
      - {names: classical/F1-F2, dims: [3]}
      - {names: bowl, file: mine.py}
    max_evals: 100
    <<: &protocol
      pop_size: 10
      runs: 4
      algorithms: [{label: Bold, method: DE, options: {mutation: 0.9}}, DE]
  long:
    title: The functions again
    section: equal_budget
    problems:
      - {names: classical/F1-F2, dims: [3]}
    max_evals: 300
    <<: *protocol
  shifts:
    title: Shifts
    section: bias
    problems:
      - {names: classical/F1-F3, dims: [3], shifts: [none, equal-1, unequal-1]}
    max_evals: 300
    <<: *protocol
"""


@pytest.fixture(scope="module")
def toys():
    return controls.toy_runs(shifts=1, max_evals=300)


@pytest.fixture(autouse=True)
def quick(monkeypatch, toys):
    """Each figure stands for the data that it was given, and the toys make short runs."""
    for name in ("critical_difference_diagram", "heat_map", "interval_plot", "runtime_grid", "sample_maps"):
        monkeypatch.setattr(plots, name, lambda data, *_, **options: Mock(data=data, options=options))
    monkeypatch.setattr(replication, "toy_runs", lambda **_: toys)


@pytest.fixture(scope="module")
def own_study(tmp_path_factory):
    root = tmp_path_factory.mktemp("own")
    for folder in ("config", "data/published"):
        shutil.copytree(ROOT / folder, root / folder)
    (root / "config/studies/mine.yaml").write_text(OWN_STUDY)
    (root / "mine.py").write_text(
        "import mrfo_core as mc\nbowl = mc.make_problem(lambda x: x @ x + 1, [(-1, 2)] * 2, name='bowl')\n"
    )
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(root)
        plan = Plan(root, read_config(root, {"studies": ["mine"]}))
        run_job([task for job in plan.jobs for task in plan.tasks(job)], "runs.parquet")
        for path in plan.experiments:
            collect(plan.columns(path), ["runs.parquet"], f"results/full/experiments/{path}.parquet")
    return root


def archived(*experiments):
    tables = [pd.read_parquet(ROOT / f"data/archive/fair/{name}.parquet") for name in experiments]
    return pd.concat(tables, ignore_index=True)


def assert_audited(ratios, runs):
    """The notebook agrees with `mc.audit`, whose arithmetic tests/test_bias.py checks."""
    for name, audit in audits(runs).items():
        row = ratios.loc[name]
        assert row[["centre", "centre low", "centre high"]].tolist() == pytest.approx(audit.centre)
        assert [row["diagonal"], row["overall"]] == pytest.approx([audit.diagonal.value, audit.overall.value])
        assert (row["centre verdict"], row["diagonal verdict"]) == (
            audit.centre_verdict,
            audit.diagonal_verdict,
        )


def only(*methods):
    return lambda runs: runs[runs["method"].isin(methods)]


@pytest.fixture(scope="module")
def experiments():
    return read_study(ROOT, "fair", read_config(ROOT)).experiments


def test_a_readers_choices_reach_the_equal_budget_tables(play):
    kept = ["MRFO", "m-MRFO", "IROA", "DE"]
    runs = archived("cec2017")
    without = sorted(set(runs["algorithm"]) - set(kept))
    out = play("equal_budget", alpha=0.001, floor=30.0, statistic="median", without=without)

    error = runs["fun"] - runs["f_opt"]
    medians = error.where(error >= 30, 0).groupby([runs["problem"], runs["algorithm"]]).median().unstack()
    expected = medians[kept].round(9).rank(axis="columns").mean()  # on F22, DE and MRFO part by round-off
    assert out.tables["standings"]["CEC2017 D=30"].to_dict() == pytest.approx(expected.to_dict())
    assert list(out.tables["effects"].index) == ["m-MRFO"]  # IROA has lost its base
    assert out.figures["critical-difference"].options["alpha"] == 0.001
    assert "L-SHADE" not in out.said[-1] + out.tables["designs"].to_csv()


def test_at_equal_budgets_effects_favour_the_better_side_and_no_infeasible_design_is_optimal(play):
    level = {"MRFO": 1, "IMRFO": 0, "m-MRFO": 2, "CMRFO": 1, "DE": -1}

    def invent(runs):
        runs = runs[runs["algorithm"].isin(level) & runs["problem"].isin(runs["problem"].unique()[:2])]
        error = runs["algorithm"].map(level) * runs["f_opt"] + 1e-7 * (1 + runs["run"]) * runs["f_opt"]
        return runs.assign(fun=runs["f_opt"] + error, feasible=runs["algorithm"] != "DE")

    tables = play("equal_budget", invent=invent).tables
    effects = tables["effects"].loc[["IMRFO", "m-MRFO", "CMRFO"]]
    assert effects["CEC A12"].tolist() == [1, 0, 0.5]
    assert effects["Designs w/t/l"].tolist() == ["2/0/0", "0/0/2", "0/2/0"]
    assert tables["designs"]["optimal"].to_dict() == dict.fromkeys(level, 0) | {"IMRFO": 100}


def test_the_bias_notebook_agrees_with_audit_and_shows_what_the_floor_does(play):
    kept = only("MRFO", "m-MRFO")
    tables = play("bias", invent=kept).tables
    assert_audited(tables["ratios"], kept(archived("bias-published", "bias-shifted")))
    assert list(tables["controls"].index) == ["centre toy", "diagonal toy"]

    raised = play("bias", invent=kept, floor=1e-2).tables["ratios"]["overall"]["m-MRFO"]
    assert raised == pytest.approx(tables["floors"]["floor 0.01"]["m-MRFO"])
    assert raised < tables["ratios"]["overall"]["m-MRFO"] / 1000


def test_gains_are_judged_by_what_removes_them(play):
    errors = dict.fromkeys(["MRFO", "RSA", "ROA"], (1, 1, 1))  # as published, under equal and unequal shifts
    for name, scalar, coordinate in [
        ("IMRFO", (1e-4, 1e-4, 0.5), (1, 1, 1)),
        ("CMRFO", (1e-4, 1e-4, 1e-3), (1e-3, 1, 1)),
        ("MRSA", (1e-4, 1e-4, 1e-4), (1, 1, 1)),
        ("IROA", (2, 1, 1), (1, 1, 1)),
    ]:
        errors |= {name: scalar, f"{name} (coordinate)": coordinate}

    def invent(runs):
        runs = runs[runs["algorithm"].isin(errors) & (runs["problem"] == "classical/F5")]
        places = runs["variant"].str[0].map("seu".index)
        return runs.assign(fun=[errors[a][p] for a, p in zip(runs["algorithm"], places, strict=True)])

    gains = play("bias", invent=invent).tables["gains"]
    assert list(gains["verdict"]) == ["needs the diagonal", "survives", "mixed", "no gain"]
    assert gains.loc["IMRFO on F5"].iloc[:4].tolist() == pytest.approx([1e4, 1e4, 2, 1])


def test_the_finding_is_what_the_stored_runs_give(play):
    out = play("diagonal", edit=("2000", "200"))

    def mean_ranks(runs):
        errors = runs["fun"] - runs["f_opt"]
        errors = errors.where(errors > 1e-8, 0).groupby([runs["algorithm"], runs["problem"]])
        table = errors.mean().unstack().map("{:.6g}".format).astype(float)
        return table[~table.index.str.contains("coordinate")].apply(stats.rankdata)

    published, shifted = archived("bias-published"), archived("bias-shifted")
    on_bbob = mean_ranks(archived("bbob-d20")).mean(axis="columns")
    moved = shifted[shifted["variant"].str.startswith("unequal")]
    for optimum, runs in {"as published": published, "off the diagonal": moved}.items():
        ranks = mean_ranks(runs)
        ahead = ranks.mean(axis="columns") < ranks.loc["diagonal"].mean()
        assert out.tables["control"].loc[optimum, "place"] == 1 + ahead.sum()
        expected = stats.spearmanr(ranks.drop("diagonal").rank().mean(axis="columns"), on_bbob).statistic
        found = out.tables["correlations"].loc[20, optimum]
        assert found["correlation"] == pytest.approx(expected, abs=0.005)
        # Fisher's interval takes the algorithms to be independent, and so must be the narrower.
        fisher = np.tanh(np.arctanh(expected) + np.array([-1.96, 1.96]) / (len(on_bbob) - 3) ** 0.5)
        assert found["correlation high"] - found["correlation low"] > 1.2 * np.ptp(fisher)

    assert set(out.names["family_of"]) <= set(on_bbob.index)
    errors = (published["fun"] - published["f_opt"]).clip(lower=1e-8).groupby(published["algorithm"])
    mean = errors.agg(stats.gmean)
    gains = out.tables["gains"].loc["IROA", ["one number", "one for each coordinate"]]
    assert gains.tolist() == pytest.approx(mean["ROA"] / mean[["IROA", "IROA (coordinate)"]].to_numpy(), 1e-3)


def test_the_runs_take_the_populations_that_are_chosen(play, experiments):
    choices = play("populations").tables["choices"].replace("own rule", "own")
    for name, each in experiments.items():
        if name.startswith(("chosen", "bbob")):
            chosen = choices[f"{each.evals_per_dim:,} D, D = {10 if each.cases[0].dim <= 10 else 20}"]
            taken = {entry.label: str(entry.pop_size) for entry in each.entries if entry.label in chosen}
            assert taken == chosen.to_dict() | ({"CMA-ES": "own"} if name.startswith("bbob") else {}), name


@pytest.mark.parametrize("before", ['setting = ["budget", "D"]', "def errors_of(", "def advise("])
def test_the_advice_is_captioned_by_the_runs_behind_it_wherever_a_filter_stands(play, before):
    def invent(runs):
        runs = only("m-MRFO", "DE")(runs)
        return runs[runs["problem"].isin(runs["problem"].unique()[:3])]

    edit = before, f"runs = runs[runs['problem'] != 'cec2017/F1']\n{before}"
    out = play("competition", edit, invent=invent)
    is_filtered = "cec2017/F1" not in out.tables["errors"].index.unique("problem")
    assert {"only" in caption for caption in out.captions.values()} == {is_filtered}


def test_a_finding_can_be_confirmed_or_overturned_on_bbob(play):
    verdict = play("cross_checks").names["verdict"]
    for kind in ("beats", "first"):
        assert verdict("final share", kind, "L-SHADE", ["random", "RSA"]) == "confirmed"
        assert verdict("final share", kind, "RSA", ["random", "L-SHADE"]) == "overturned"
    assert verdict("final share", "is not shown to beat", "MRSA", ["RSA"]) == "overturned"


def test_planted_effects_are_recovered_and_the_choice_ignores_the_testing_suite(play):
    def invent(runs):
        """esp divides the error by 10, acp multiplies it by 100, and des helps on the first suite alone."""
        runs = only("m-MRFO", "L-SHADE")(runs)
        runs = runs[runs["problem"].isin(runs["problem"].unique()[:4])]
        planted = {"esp": -1, "acp": 2, "des": -1 if runs["problem"].iloc[0].startswith("cec2017") else 1}
        logs = runs["options"].map(
            lambda text: sum(k * json.loads(text).get(s, 0) for s, k in planted.items())
        )
        return runs.assign(f_opt=0.0, fun=10.0 ** logs.where(runs["method"] == "m-MRFO", -3))

    out = play("strategies", invent=invent, without=["IMRFO", "CMRFO", "MRSA", "IROA"])
    tables = out.tables
    assert out.figures["effects"].data[""]["value"].isna().tolist() == [True, False, False]
    assert tables["effects"]["gain"].tolist() == pytest.approx([10, 0.01, 1])
    assert tables["effects"]["verdict"].tolist() == ["helps", "harms", "unclear"]
    chosen = tables["choices"].loc["m-MRFO"]
    assert chosen["strategies on"] == "esp, des"
    assert chosen[["over base", "over published", "over L-SHADE"]].tolist() == pytest.approx([1, 100, 1e-3])


@pytest.mark.parametrize(
    ("variant", "base"),
    {"IMRFO": "MRFO", "m-MRFO": "MRFO", "CMRFO": "MRFO", "MRSA": "RSA", "IROA": "ROA"}.items(),
)
def test_the_grid_runs_from_the_base_to_the_published_variant(experiments, variant, base):
    grid = [each.options for each in experiments["strategies-choose"].entries if each.method == variant]
    assert len(set(map(str, grid))) == 2 ** len(grid[0])
    methods = {"off": (variant, grid[0]), "base": base, "on": (variant, grid[-1]), "published": variant}
    fun = mc.run(methods, "classical/F5", runs=1, max_iter=20, seed=1).set_index("algorithm")["fun"]
    assert fun["off"] == fun["base"] != fun["on"] == fun["published"]


def test_no_testing_function_shares_its_optimum_with_a_choosing_one(experiments):
    choose, test = (
        {tuple(case.build().x_opt.round(6)) for case in experiments[name].cases}
        for name in ("strategies-choose", "strategies-test")
    )
    assert (len(choose), len(test), choose & test) == (18, 12, set())


def test_a_readers_choices_reach_the_strategies(play):
    choices = {"alpha": 0.2, "floor": 1.0, "statistic": "median", "interval": "student"}
    tables = play("strategies", without=["MRSA", "L-SHADE"], **choices).tables
    runs = archived("strategies-test")
    logs = np.log10((runs["fun"] - runs["f_opt"]).clip(lower=1)).groupby([runs["algorithm"], runs["problem"]])
    off, on = (logs.median()[f"IROA {switch}"] for switch in "01")
    expected = 10 ** np.array(stats.ttest_rel(off, on).confidence_interval(0.8))
    row = tables["effects"].loc["IROA: autonomous foraging"]
    assert [row["testing low"], row["testing high"]] == pytest.approx(expected)
    assert not any("MRSA" in table.to_csv() or "L-SHADE" in table.to_csv() for table in tables.values())


def test_sampling_measures_distances_and_tells_the_controls_apart(play, own_study, monkeypatch):
    toys, sample = [controls.diagonal_toy, controls.centre_toy], replication.sampled_points
    monkeypatch.setattr(replication, "sampled_points", lambda _, __, *sizes: sample(toys.pop(), {}, *sizes))
    out = play("sampling", root=own_study, paper="mine", protocol="full", runs=2, max_evals=1500)
    centre, diagonal = out.tables["shares"].iloc[:, 2:].to_numpy()
    # After the 2% that start uniform: 5 of the 6 decades of pull, and all but the diagonal's middle 5.8%.
    assert centre == pytest.approx([98 * 5 / 6, 0], abs=2)
    assert diagonal == pytest.approx([98 * 0.058, 98 * 0.942], abs=2)
    points = np.array([[0, 0, 0], [0.5, 0.5, 0.5], [1, -1, 0]])
    assert out.names["distances"](points).to_numpy() == pytest.approx(np.sqrt([[0, 0], [0.75, 0], [2, 3]]))


def test_a_readers_study_with_two_budgets_and_an_unknown_optimum(play, own_study):
    out = play("equal_budget", root=own_study, paper="mine", protocol="full")
    assert out.tables["effects"]["base"].to_dict() == {"Bold": "DE"}
    assert len(out.tables["mean-errors"]) == 5
    assert len(out.figures["run-times"].data) == 2  # a panel for each budget, and none for the bowl
    assert out.tables["designs"]["optimal"].max() >= 25  # the best run stands in for the optimum


def test_a_readers_study_is_audited(play, own_study):
    out = play("bias", root=own_study, paper="mine", protocol="full")
    runs = pd.read_parquet(own_study / "results/full/experiments/mine/shifts.parquet")
    assert_audited(out.tables["ratios"], runs)
    assert list(out.tables["gains"].index) == ["Bold on F1", "Bold on F2", "Bold on F3"]


def test_an_unknown_interval_is_refused(play, own_study):
    with pytest.raises(ValueError, match="unknown interval 'bca'"):
        play("equal_budget", root=own_study, paper="mine", protocol="full", interval="bca")
