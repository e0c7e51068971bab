"""Random search with one bias built in: the positive controls of the bias audit. Neither is registered."""

import pandas as pd

from mrfo_core.algorithms.moves import Draw, place, uniform_population
from mrfo_core.bias import shifted_runs
from mrfo_core.engine.algorithm import algorithm
from mrfo_core.engine.search import Search
from mrfo_core.numerics.jit import jit


@algorithm("centre toy")
@jit
def centre_toy(search: Search) -> None:
    """Pull each uniform point towards the centre, by a factor of up to a million."""
    x, f = uniform_population(search)
    centre = (search.lower + search.upper) / 2
    while search.advance(x, f):
        for i in range(len(x)):
            place(search, x[i], Draw.coordinate)
            pull = 1e-6 ** search.rng.random()
            for j in range(search.dim):
                x[i, j] = centre[j] + pull * (x[i, j] - centre[j])
        search.evaluate_all(x, f)


@algorithm("diagonal toy")
@jit
def diagonal_toy(search: Search) -> None:
    """Draw one random number for all coordinates of a point."""
    x, f = uniform_population(search)
    while search.advance(x, f):
        for i in range(len(x)):
            place(search, x[i], Draw.scalar)
        search.evaluate_all(x, f)


TOYS = (centre_toy, diagonal_toy)


def toy_runs(shifts: int, max_evals: int) -> pd.DataFrame:
    """Run the toys as `audit` would for `max_evals`, once under each of `shifts` equal and unequal shifts."""
    return shifted_runs(TOYS, dim=30, shifts=shifts, runs=1, max_evals=max_evals, seed=1, progress=False)
