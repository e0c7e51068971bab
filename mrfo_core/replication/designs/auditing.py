"""Printed designs, recomputed, with a verdict.

`data/published/designs.md` describes the file, and `docs/engineering.md` the verdicts.
"""

from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from mrfo_core.engine import checks
from mrfo_core.engine.problem import Problem
from mrfo_core.problems.engineering import FORMULATIONS, build
from mrfo_core.replication.designs import words
from mrfo_core.replication.designs.rounding import PrintedDesign, cost_range
from mrfo_core.replication.published import half_unit
from mrfo_core.study.notes import read_designs

VERDICTS = SOUND, OTHER_PROBLEM, WRONG_COST, INFEASIBLE = (
    "sound",
    "solves a variant",
    "cost does not fit",
    "infeasible",
)
#: The column `assessment`, which the notebooks show as the verdict, also tells a slip from a fault.
NEGLIGIBLE, MISPRINT = "negligible gap", "misprint"
ASSESSMENTS = (SOUND, NEGLIGIBLE, MISPRINT, OTHER_PROBLEM, WRONG_COST, INFEASIBLE)
#: The assessments under which the reported cost stands as a result of the problem that its paper prints.
STANDING = (SOUND, NEGLIGIBLE, MISPRINT)
#: A gap is negligible if it closes when the variables and the cost may be off by this share.
NEGLIGIBLE_SHARE = 1e-4
#: The weights of the static penalty that are tried.
PENALTIES = (1e5, 1e6)
#: A penalty is recognised when it leaves at most this share of the gap between cost and reported value.
PENALTY_MISFIT = 0.1
#: A design is taken to be meant for a variant if it is feasible there, and within this share of the optimum.
_NEAR_OPTIMUM = 0.01

_Verdict = tuple[str, list[str]]  # and the remarks that explain it


def audit_designs(paper: str | None = None, folder: str | Path = "data/published") -> pd.DataFrame:
    """The designs in the `folder`'s `designs.csv`, of one `paper` or all, with the findings of `audit`.

    `is_own` marks the designs of the algorithm that is named like its paper. For those, `ranked_against`
    counts the designs in the same table that solve a harder problem.
    """
    if paper is not None:
        paper = checks.known_name(paper, read_designs(folder=folder)["paper"].unique(), "paper")
    return audit_table(read_designs(paper, folder))


def headline_designs(paper: str, folder: str | Path = "data/published") -> pd.DataFrame:
    """The rows of `audit_designs(paper, folder)` for the `paper`'s own algorithm, one for each table."""
    return audit_designs(paper, folder).query("is_own").reset_index(drop=True)


def audit_table(designs: pd.DataFrame, own: str = "") -> pd.DataFrame:
    """`audit_designs` for rows of `read_designs`. `own` is the label of the paper's algorithm."""
    found = []
    for row, *cells in designs.filter(["problem", "x", "reported", "variant", "stated"]).itertuples():
        try:
            found.append(audit(*cells))
        except ValueError as error:
            raise ValueError(f"designs.csv, row {row}: {error}") from None
    findings = pd.DataFrame(found, designs.index)
    if designs.empty:
        findings = pd.DataFrame(columns=["title", "assessment", "reason"], dtype=str).assign(stands=False)
    is_own = designs["algorithm"].str.lower() == (own.lower() or designs["paper"])
    audited = designs.join(findings).assign(is_own=is_own, ranked_against="")
    for _, table in audited.groupby(["paper", "table"]):
        audited.loc[table.index[table["is_own"]], "ranked_against"] = _ranked_against(table)
    return audited.reset_index(drop=True)


def standard_variant(variant: str) -> str:
    """The correct problem behind a variant. The CG-Ball space curve is an example of its own."""
    return "space" if variant.startswith("space") else "standard"


def audit(
    problem: str, x: str, reported: str, variant: str = "standard", stated: str | None = None
) -> dict[str, Any]:
    """Recompute one printed design, such as `audit("spring", "0.05 0.3744 8.547", "0.009872")`.

    Parameters
    ----------
    problem : str
        The name of a built-in design problem.
    x, reported : str
        The variables and the cost, as printed.
    variant : str
        The formulation that their source solved.
    stated : str, optional
        The formulation that the source prints, by default the standard one.

    Returns
    -------
    dict
        `assessment` is the verdict, and `reason` explains it. `variables` are the digits that were read.
        `violation` is the largest share by which they miss a limit of the stated problem, `cost_excess` the
        share by which their cost exceeds the reported one, and `excused_by` the share by which a negligible
        gap or a misprint is off. The other findings describe the standard problem, apart from `penalty` and
        those that start with `variant_`. Among them `verdict` is strict to the last digit.
    """
    if not isinstance(x, str) or not isinstance(reported, str):
        raise TypeError("x and reported must be text, as printed, since their last digits matter")
    name, digits = problem.removeprefix("engineering/"), x.split()
    for text in (*digits, reported):
        half_unit(text)  # refuses what is not a number
        checks.finite_number(float(text), "a printed number")
    own = PrintedDesign(build(name, variant), digits)
    standard = _under(standard_variant(own.problem.variant), own)
    asked = _under(stated or standard.problem.variant, standard)
    penalty, unpenalised = (np.nan, "") if own.is_sound(reported) else _penalty(own, float(reported))
    penalised = words.penalty(own, penalty, unpenalised)
    strict = _judged(standard, own, reported, penalised)
    found = strict if asked is standard else _judged(asked, own, reported, penalised)
    assessment, remarks, excused_by = _excused(found, asked, standard, own, reported, bool(penalised))
    excuse = remarks[-1] if assessment in (NEGLIGIBLE, MISPRINT) else ""
    if asked is not standard and assessment in STANDING and strict[0] != SOUND:
        remarks += [f"the paper prints {words.wording_of(asked.problem)}"]
        remarks += [f"in the standard problem {fault}" for fault in words.faults(standard)]
    harder = _harder_problem(own, reported)
    # The sizes are those of the design on its grid, if that is what makes it sound.
    if not asked.on_grid and _snapped(asked).is_sound(reported):
        asked = _snapped(asked)
    cost = asked.cost if asked.is_sound(reported) else own.cost
    violation = max(words.shortfalls(asked).values(), default=0.0)
    if (found[0], assessment) == (INFEASIBLE, WRONG_COST) and (shorter := asked.without_padding()):
        cost, violation = shorter.least_feasible_cost(), 0.0  # the sizes follow the kinder verdict
    return {
        "title": words.description_of(own.problem).title,
        **_findings(standard, reported),
        **{f"variant_{key}": value for key, value in _findings(own, reported).items()},
        "stated_f_opt": asked.problem.f_opt,
        "penalty": penalty,
        "unpenalised": unpenalised,
        "verdict": strict[0],
        "assessment": assessment,
        "stands": assessment in STANDING,
        "reason": "; ".join(remarks),
        "excuse": excuse,
        "excused_by": excused_by,
        "variables": words.as_read(own),
        "violation": violation,
        "cost_excess": cost / float(reported) - 1 if float(reported) else np.nan,
        "harder_variant": harder.variant if harder else "",
    }


def _judged(asked: PrintedDesign, own: PrintedDesign, reported: str, penalised: list[str]) -> _Verdict:
    """The verdict on a design as an answer to the problem `asked`, strict to the last digit."""
    if how := _soundness(asked, reported):
        return SOUND, [how]
    faults = words.faults(asked)
    if solved := _solved_variant(asked, own, reported):
        fault = faults or [words.true_cost(asked, reported)]
        return OTHER_PROBLEM, [*fault, f"it solves {words.wording_of(solved)}"]
    if penalised or (faults and words.faults(own)):
        return INFEASIBLE, [*(faults or [words.breach(own)]), *penalised]
    if faults:
        elsewhere = f"it is feasible in {words.wording_of(own.problem)}, but {words.true_cost(own, reported)}"
        return WRONG_COST, [*faults, elsewhere]
    if asked.mismatch_explained_by(reported) == "nothing":
        return WRONG_COST, [words.true_cost(asked, reported)]
    return WRONG_COST, ["the printed digits allow this cost or a feasible design, but not both"]


def _excused(
    found: _Verdict,
    asked: PrintedDesign,
    standard: PrintedDesign,
    own: PrintedDesign,
    reported: str,
    penalised: bool,
) -> tuple[str, list[str], float]:
    """What `_judged` has found, or a kinder verdict with the size of the slip that it excuses."""
    verdict, remarks = found
    if verdict == SOUND:
        return *found, np.nan
    if asked is not standard and (how := _soundness(standard, reported)):
        return SOUND, [f"{how}, in the standard problem"], np.nan
    readings = [(asked, "it is sound"), (standard, "it is sound")]
    if shorter := asked.without_padding():
        readings += [(shorter, "if the last zeros of its variables are padding, it is sound")]
    for design, wording in readings:
        if design.is_nearly_sound(reported, NEGLIGIBLE_SHARE):
            gap = design.least_gap(reported, NEGLIGIBLE_SHARE)
            within = "" if design.is_sound(reported) else f" to within {words.percent(gap)}"
            return NEGLIGIBLE, [*remarks, wording + within], gap if within else 0.0
    if verdict != OTHER_PROBLEM and own.is_nearly_sound(reported, NEGLIGIBLE_SHARE):
        solved = f"to within {NEGLIGIBLE_SHARE:.2%} it solves {words.wording_of(own.problem)}"
        return OTHER_PROBLEM, [*remarks, solved], np.nan
    if verdict == INFEASIBLE and not penalised and shorter and (cost := shorter.least_feasible_cost()) > 0:
        feasible = f"if they are padding, it can be feasible, and then {words.cost_beside(cost, reported)}"
        return WRONG_COST, [f"if the last zeros of its variables are digits, {remarks[0]}", feasible], np.nan
    # One free variable can fit almost any cost. It is evidence only if it also mends a broken constraint.
    if verdict == INFEASIBLE and not penalised:
        for k, text in asked.corrections(reported):
            change = abs(float(text) - asked.x[k]) / max(abs(float(text)), abs(asked.x[k]))
            mended = f"{text} for {asked.digits[k]} as the {words.variable(asked.problem, k)}"
            return (
                MISPRINT,
                [*remarks, f"it is sound with {mended}, a change of {words.percent(change)}"],
                change,
            )
    return *found, np.nan


def _soundness(design: PrintedDesign, reported: str) -> str:
    """In what sense the design is feasible at the reported cost. Empty if it is not."""
    if design.is_sound(reported):
        explanation = design.violation_explained_by()
        return "feasible" if explanation == "no violation" else f"feasible within {explanation}"
    if not design.on_grid and _snapped(design).is_sound(reported):
        return "feasible once rounded to the grid"
    return ""


def _solved_variant(asked: PrintedDesign, own: PrintedDesign, reported: str) -> Problem | None:
    """A variant under which the design is sound.

    A looser variant would excuse any slight violation, so those that the source is not known to have solved
    are tried only for a value that the problem `asked` cannot give.
    """
    others = FORMULATIONS[words.name_of(own.problem)] if _below_optimum(asked, reported) else ()
    designs = (_under(each, own) for each in (own.problem.variant, *others))
    return next((each.problem for each in designs if each.is_sound(reported)), None)


def _harder_problem(own: PrintedDesign, reported: str) -> Problem | None:
    """The hardest variant, of those with a higher optimum than the source's, that the design solves well."""
    variants = FORMULATIONS[words.name_of(own.problem)]
    for name in sorted(variants, key=lambda name: -variants[name].f_opt):
        f_opt = variants[name].f_opt
        if f_opt > own.problem.f_opt and abs(float(reported) / f_opt - 1) <= _NEAR_OPTIMUM:
            design = _under(name, own)
            if design.is_nearly_sound(reported, NEGLIGIBLE_SHARE):
                return design.problem
    return None


def _ranked_against(table: pd.DataFrame) -> str:
    """The designs of one table that solve the commonest problem that is harder than its paper's, in words."""
    counts = table.loc[table["harder_variant"] != "", "harder_variant"].value_counts()
    if counts.empty:
        return ""
    harder = build(table["problem"].iloc[0].removeprefix("engineering/"), str(counts.idxmax()))
    higher = words.percent(harder.f_opt / table["variant_f_opt"].iloc[0] - 1)
    designs = "1 design" if counts.max() == 1 else f"{counts.max()} designs"
    return f"{designs} for {words.wording_of(harder)}, whose optimum is {higher} higher"


def _under(variant: str, design: PrintedDesign) -> PrintedDesign:
    """The same digits as a design of another variant."""
    if variant == design.problem.variant:
        return design
    return PrintedDesign(build(words.name_of(design.problem), variant), design.digits)


def _findings(design: PrintedDesign, reported: str) -> dict[str, Any]:
    return {
        "cost": design.cost,
        "f_opt": design.problem.f_opt,
        "below_optimum": _below_optimum(design, reported),
        "in_bounds": design.in_bounds,
        "on_grid": design.on_grid,
        "worst": _worst(design),
        "worst_g": design.g.max() if design.g.size else np.nan,
        "violation_explained_by": design.violation_explained_by(),
        "mismatch_explained_by": design.mismatch_explained_by(reported),
    }


def _below_optimum(design: PrintedDesign, reported: str) -> bool:
    return cost_range(reported)[1] < design.problem.f_opt


def _worst(design: PrintedDesign) -> str:
    return f"g{design.g.argmax() + 1}" if design.g.size else ""


def _penalty(design: PrintedDesign, reported: float) -> tuple[float, str]:
    """The weight of a static penalty that turns the cost into `reported`, and any constraint it omits."""
    if design.violation_explained_by() in ("no violation", "rounding"):
        return np.nan, ""  # the printed digits do not determine the penalty
    gap, squares = reported - design.cost, np.sort(np.maximum(design.g, 0) ** 2)
    for counted, left_out in ((squares, ""), (squares[:-1], _worst(design))):
        for weight in PENALTIES:
            if abs(weight * counted.sum() - gap) < PENALTY_MISFIT * gap:
                return weight, left_out
    return np.nan, ""


def _snapped(design: PrintedDesign) -> PrintedDesign:
    pairs = zip(design.digits, design.problem.design(design.x), strict=True)
    return PrintedDesign(design.problem, [text if float(text) == x else f"{x:g}" for text, x in pairs])
