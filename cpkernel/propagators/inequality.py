"""Posting a linear inequality in its cheapest form: a bound, a clause, an arc or a propagator."""

from __future__ import annotations

import functools
import math
from collections.abc import Iterable

from cpkernel.engine.constants import FALSE, TRUE
from cpkernel.engine.ints import Ints
from cpkernel.numbers import MAX_VALUE
from cpkernel.propagators.graph_sum import GraphSum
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
    loader: Poster,
    terms: Iterable[tuple[int, View]],
    limit: int,
    flag: int = TRUE,
    *,
    on_graph: bool = False,
) -> None:
    """If the flag holds, the sum of coefficient times view is at most ``limit``.

    Variables may be optional only if all share one guard and the flag is TRUE. A sum of the
    user's is posted ``on_graph``: it may subtract times, whose bounds say little of a difference.
    """
    merged, constant = merge_terms(terms, 0)
    on_graph = on_graph and not loader.monotonic
    if on_graph and any(view.slot & ~1 in loader.differences for _, view in merged):
        if _fits(loader, expanded := _expanded(loader, merged)):
            post_at_most(loader, expanded, limit - constant, flag, on_graph=True)
        on_graph = False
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
        if on_graph and any(loader.max(view) - loader.min(view) > 1 for _, view in merged):
            loader.defer(functools.partial(_post_on_graph, loader, weights, slots, limit, flag))
        else:
            loader.add_propagator(Linear(loader.trail, weights, slots, limit, flag))


def _expanded(loader: Poster, terms: list[tuple[int, View]]) -> list[tuple[int, View]]:
    """The same sum with the two ends of each known difference in its place."""
    expanded = []
    for weight, view in terms:
        if view.slot & ~1 in loader.differences:
            later, earlier = loader.differences[view.slot & ~1]
            signed = -weight if view.slot & 1 else weight
            expanded += [(signed, later), (-signed, earlier)]
        else:
            expanded.append((weight, view))
    return expanded


def _fits(loader: Poster, terms: Iterable[tuple[int, View]]) -> bool:
    """Whether a flow over the terms stays within 64 bits."""
    sizes = (abs(a) * (max(loader.max(view), 1) - min(loader.min(view), 0)) for a, view in terms)
    return sum(sizes) <= 2 * MAX_VALUE


def _post_on_graph(
    loader: Poster, weights: list[int], slots: list[int], limit: int, flag: int
) -> None:
    flow = loader.flow
    if flow.connects(Ints.of(slots)) and _fits(loader, zip(weights, map(View, slots), strict=True)):
        loader.add_propagator(GraphSum(flow, weights, slots, limit, flag))
    else:
        loader.add_propagator(Linear(loader.trail, weights, slots, limit, flag))


def post_not_equal(loader: Poster, terms: Iterable[tuple[int, View]], forbidden: int) -> None:
    """The sum of coefficient times view is not ``forbidden``."""
    merged, constant = merge_terms(terms, 0)
    if merged:
        weights, slots = [a for a, _ in merged], [view.slot for _, view in merged]
        loader.add_propagator(NotEqual(loader.trail, weights, slots, forbidden - constant))
    elif constant == forbidden:
        loader.trail.fail()
