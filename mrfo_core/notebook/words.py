"""Phrases for the notebooks' closing sentences. They word numbers that the notebook has computed."""

import math

import pandas as pd

from mrfo_core.phrases import listed as listed
from mrfo_core.stats.caveats import too_few_cases
from mrfo_core.stats.ranks import Friedman


def counted(counts: pd.Series) -> str:
    """Word `counts` as "12 reproduced, 3 near and 1 different", leaving out the zeros."""
    return listed(f"{count} {name}" for name, count in counts.items() if count)


def standing(mean_ranks: pd.Series, name: str) -> str:
    """Who leads by `mean_ranks`, and where `name` stands if it does not."""
    places = mean_ranks.rank(method="min")
    text = f"the lowest mean rank, {mean_ranks.min():.2f}, goes to {listed(places.index[places == 1])}."
    if places.get(name, 1) > 1:
        text += f" {name} takes place {places[name]:.0f} of {len(places)}, with {mean_ranks[name]:.2f}."
    return text


def leads(test: Friedman, name: str, alpha: float, pairs: pd.DataFrame | None = None) -> pd.Series:
    """For each rival, 1 if `name` is significantly ahead, -1 if behind, and else 0.

    That is by `pairs` from `stats.all_pairs` at `alpha`, or else by the critical difference of Friedman's
    `test`.
    """
    lead = test.mean_ranks.drop(name) - test.mean_ranks[name]
    if pairs is None:
        return lead.gt(0).map({True: 1, False: -1}).where(lead.abs() >= test.critical_difference, 0)
    signs = pairs["favours_first"].map({True: 1, False: -1}).where(pairs["p_holm"] < alpha, 0)
    return pd.concat([signs, -signs.swaplevel()]).loc[name].loc[lead.index]


def separation(test: Friedman, name: str, alpha: float, pairs: pd.DataFrame | None = None) -> str:
    """Whether the ranks differ by Friedman's `test` at `alpha` and, if so, whom `name` `leads` by `pairs`."""
    p, gap = test.iman_davenport_p, test.critical_difference
    if math.isinf(test.iman_davenport):  # every case gives one order, and the F form fails
        p = math.exp((1 - test.cases) * math.lgamma(len(test.mean_ranks) + 1))
    if p >= alpha:
        return f"The ranks do not differ beyond chance (p = {p:.2g})."
    if name not in test.mean_ranks:
        return f"The ranks differ (p = {p:.2g})."
    if pairs is not None and too_few_cases(pairs, alpha):
        return f"The ranks differ (p = {p:.2g}), but the cases are too few for tests of pairs to say whose."
    lead = leads(test, name, alpha, pairs)
    groups = {"ahead of": lead > 0, "behind": lead < 0, "not separable from": lead == 0}
    places = "; ".join(f"{words} {listed(lead.index[at])}" for words, at in groups.items() if at.any())
    method = f"the critical difference of {gap:.2f}" if pairs is None else "signed-rank tests"
    return f"The ranks differ (p = {p:.2g}). By {method}, {name} is {places}."
