"""What is wrong with a printed design, in an engineer's words."""

import math

import numpy as np

from mrfo_core.engine.problem import Problem
from mrfo_core.numerics.jit import Floats
from mrfo_core.phrases import listed
from mrfo_core.problems.engineering import DESCRIPTIONS, FORMULATIONS
from mrfo_core.problems.engineering.formulation import Description, Limit
from mrfo_core.replication.designs.rounding import PrintedDesign


def name_of(problem: Problem) -> str:
    return problem.name.removeprefix("engineering/")


def description_of(problem: Problem) -> Description:
    return DESCRIPTIONS[name_of(problem)]


def wording_of(problem: Problem) -> str:
    """Such as "the problem with continuous variables"."""
    wording = FORMULATIONS[name_of(problem)][problem.variant].wording
    return f"the problem {wording}" if wording else "the standard problem"


def variable(problem: Problem, index: int) -> str:
    return list(description_of(problem).variables.values())[index][0]


def variable_names(problem: Problem) -> list[str]:
    """Such as "wire diameter d (in)". Empty for a problem that does not name them."""
    if not problem.name.startswith("engineering/"):
        return list(getattr(problem, "variable_names", ()))
    variables = description_of(problem).variables.items()
    return [f"{name} {symbol} ({unit})" if unit else f"{name} {symbol}" for symbol, (name, unit) in variables]


def constraint_names(problem: Problem, x: Floats) -> list[str]:
    """Such as "shear stress at most 13,600 psi", with the limits that hold for the design x."""
    if not problem.name.startswith("engineering/"):
        return list(getattr(problem, "constraint_names", ()))
    return [
        f"{limit.quantity} at {'least' if limit.is_minimum else 'most'} {_amount(limit, x) or 'its limit'}"
        for limit in description_of(problem).limits
    ]


def percent(share: float) -> str:
    """To two digits, and never with an exponent."""
    return f"{float(f'{100 * share:.2g}'):,.10f}".rstrip("0").rstrip(".") + "%"


def shortfalls(design: PrintedDesign) -> dict[int, float]:
    """The share by which the design misses each limit that it breaks."""
    limits = description_of(design.problem).limits
    with np.errstate(all="ignore"):
        return {k: limits[k].missed_by(design.g[k], design.x) for k in design.broken_constraints()}


def as_read(design: PrintedDesign) -> str:
    """Such as "d = 0.052, D = 0.365, N = 10.8212"."""
    symbols = description_of(design.problem).variables
    return ", ".join(f"{symbol} = {text}" for symbol, text in zip(symbols, design.digits, strict=True))


def breach(design: PrintedDesign) -> str:
    """The limit that the design misses by the largest share, and by how much."""
    limits, x, shares = description_of(design.problem).limits, design.x, shortfalls(design)
    k = max(shares, key=lambda k: shares[k])
    limit = limits[k]
    if not math.isfinite(design.g[k]):
        return f"the {limit.quantity} cannot be computed"
    fault = "falls short of its minimum" if limit.is_minimum else "exceeds its limit"
    size = f" of {amount}" if (amount := _amount(limit, x)) else ""
    excess = f" by {percent(shares[k])}" if math.isfinite(shares[k]) else ""
    return f"the {limit.quantity} {fault}{size}{excess}"


def faults(design: PrintedDesign) -> list[str]:
    """Why no design that prints like this is feasible. Empty if one may be."""
    problem, x, found = design.problem, design.x, []
    for wrong, one, several in (
        ((x < problem.lower) | (x > problem.upper), "is out of bounds", "are out of bounds"),
        (problem.design(x) != x, "is between its allowed steps", "are between their allowed steps"),
    ):
        if names := [variable(problem, j) for j in np.flatnonzero(wrong).tolist()]:
            found.append(
                f"the value for {listed(names)} {one}"
                if len(names) == 1
                else f"the values for {listed(names)} {several}"
            )
    return [*found, breach(design)] if design.violation_explained_by() == "nothing" else found


def true_cost(design: PrintedDesign, reported: str) -> str:
    return cost_beside(design.cost, reported)


def cost_beside(cost: float, reported: str) -> str:
    if not (value := float(reported)):
        return f"it costs {cost:.7g}"
    side = "more" if cost > value else "less"
    return f"it costs {cost:.7g}, {percent(abs(cost / value - 1))} {side} than reported"


def penalty(design: PrintedDesign, weight: float, left_out: str) -> list[str]:
    """`left_out` is a constraint's symbol, such as "g10", or empty."""
    if np.isnan(weight):
        return []
    limits = description_of(design.problem).limits
    scope = f" on all but the {limits[int(left_out[1:]) - 1].quantity}" if left_out else ""
    return [f"the reported value fits the cost plus a penalty of weight {weight:,.0f}{scope}"]


def _amount(limit: Limit, x: Floats) -> str:
    """The bound to four digits, or as a whole number, with its unit."""
    if (bound := limit.bound_at(x)) is None:
        return ""
    return f"{bound:,.{max(4, len(f'{bound:.0f}'))}g} {limit.unit}".rstrip()
