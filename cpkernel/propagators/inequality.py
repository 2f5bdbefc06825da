"""Posting a linear inequality in its cheapest form: a bound, a clause, an arc or a propagator."""

from __future__ import annotations

import math
from collections.abc import Iterable

from cpkernel.engine.constants import FALSE, TRUE
from cpkernel.propagators.linear import Linear
from cpkernel.propagators.not_equal import NotEqual
from cpkernel.propagators.poster import Poster
from cpkernel.view import View


def merge_terms(
    terms: Iterable[tuple[int, View]], constant: int
) -> tuple[list[tuple[int, View]], int]:
    """The same sum with one term per variable, positive coefficients and no offsets."""
    weights: dict[int, int] = {}
    for coefficient, (slot, offset) in terms:
        constant += coefficient * offset
        if slot > TRUE:
            weights[slot & ~1] = weights.get(slot & ~1, 0) + (-1 if slot & 1 else 1) * coefficient
    return [(abs(a), View(slot + (a < 0))) for slot, a in weights.items() if a], constant


def post_at_most(
    loader: Poster, terms: Iterable[tuple[int, View]], limit: int, flag: int = TRUE
) -> None:
    """If the flag holds, the sum of coefficient times view is at most ``limit``.

    Variables may be optional only if all share one guard and the flag is TRUE.
    """
    merged, constant = merge_terms(terms, 0)
    divisor = math.gcd(*(a for a, _ in merged)) or 1
    merged = [(a // divisor, view) for a, view in merged]
    limit = (limit - constant) // divisor
    if flag == FALSE or sum(a * loader.max(view) for a, view in merged) <= limit:
        return
    if not merged:
        loader.add_clause([flag ^ 1])
    elif len(merged) == 1 and flag == TRUE:
        loader.set_max(merged[0][1], limit)
    elif len(merged) == 1:
        loader.add_disjunction([View.of_flag(flag).at_most(0), merged[0][1].at_most(limit)])
    elif len(merged) == 2 and merged[0][0] == merged[1][0]:
        loader.add_arc(merged[0][1], merged[1][1].negated(), -limit, flag)
    else:
        weights, slots = [a for a, _ in merged], [view.slot for _, view in merged]
        loader.add_propagator(Linear(loader.trail, weights, slots, limit, flag))


def post_not_equal(loader: Poster, terms: Iterable[tuple[int, View]], forbidden: int) -> None:
    """The sum of coefficient times view is not ``forbidden``."""
    merged, constant = merge_terms(terms, 0)
    if merged:
        weights, slots = [a for a, _ in merged], [view.slot for _, view in merged]
        loader.add_propagator(NotEqual(loader.trail, weights, slots, forbidden - constant))
    elif constant == forbidden:
        loader.trail.fail()
