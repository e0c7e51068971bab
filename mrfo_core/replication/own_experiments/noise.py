"""Watching where an algorithm samples when the objective is pure noise."""

import numpy as np

from mrfo_core.arguments.objectives import make_problem
from mrfo_core.experiments import Method, Options, run
from mrfo_core.numerics.jit import Floats


def sampled_points(method: Method, options: Options, dim: int, runs: int, max_evals: int) -> Floats:
    """Every point that `method` with its `options` evaluates in the box [-100, 100], scaled to [-1, 1].

    It makes so many `runs` of `max_evals` evaluations in `dim` variables.
    """
    rng, seen = np.random.default_rng(0), []

    def noise(points: Floats) -> Floats:
        seen.append(points)
        return rng.random(len(points))

    problem = make_problem(noise, [(-100, 100)] * dim, vectorized=True)
    run(method, problem, options=options, runs=runs, max_evals=max_evals, seed=1, progress=False)
    return np.concatenate(seen) / 100
