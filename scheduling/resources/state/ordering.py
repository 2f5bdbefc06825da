"""A state resource over order literals, so that what is learned does not depend on times."""

import itertools
from collections.abc import Sequence

from cpkernel.engine.constants import TRUE
from cpkernel.loading.loader import Choice, Loader
from scheduling.filtering.order_flags import add_order_flags
from scheduling.resources.orders import Orders
from scheduling.resources.state.stay import Stay
from scheduling.resources.state.transitions import Transitions

MAX_DETOURS = 20_000


def post_orders(loader: Loader, stays: Sequence[Stay], transitions: Transitions) -> bool:
    """Order all stays of different states. False if there are too many detours to list, so that
    the orders keep only the least transition times and do not decide the resource.

    O(n²) literals, and O(n) more for each pair that a detour could bring closer. Monotonic.
    """
    before: dict[tuple[int, int], int] = {}
    for (i, one), (j, other) in itertools.combinations(enumerate(stays), 2):
        if one.state != other.state and one.activity is not other.activity:
            before[i, j], before[j, i] = _add_pair(loader, one, other, transitions)
    shortened = [
        (i, j)
        for i, j in before
        if transitions.least(stays[i].state, stays[j].state)
        < transitions.direct(stays[i].state, stays[j].state)
    ]
    if len(shortened) * len(stays) > MAX_DETOURS:
        return False
    for i, j in shortened:
        middles = [m for m in range(len(stays)) if (i, m) in before and (m, j) in before]
        detours = [_all_of(loader, [before[i, m], before[m, j]]) for m in middles]
        direct = _all_of(loader, [before[i, j], *(detour ^ 1 for detour in detours)])
        gap = transitions.direct(stays[i].state, stays[j].state)
        loader.add_arc(stays[i].interval.end, stays[j].interval.start, gap, direct)
    return True


def _add_pair(loader: Loader, one: Stay, other: Stay, transitions: Transitions) -> tuple[int, int]:
    whole = all(stay.interval == stay.activity.interval(loader) for stay in (one, other))
    if whole:
        orders = loader.shared(Orders)
        forward = orders.before(one.activity, other.activity)
        backward = orders.before(other.activity, one.activity)
    else:
        forward, backward = add_order_flags(loader, one.interval.present, other.interval.present)
        loader.choices.append(Choice(forward, one.interval.start.slot, other.interval.start.slot))
    for first, second, flag in ((one, other, forward), (other, one, backward)):
        gap = transitions.least(first.state, second.state)
        if gap or not whole:
            loader.add_arc(first.interval.end, second.interval.start, gap, flag)
    return forward, backward


def _all_of(loader: Loader, flags: Sequence[int]) -> int:
    loader.engine.spend(200)
    result = loader.engine.add_variable(0, 1, TRUE)
    loader.add_clause([result, *(flag ^ 1 for flag in flags)])
    for flag in flags:
        loader.add_clause([result ^ 1, flag])
    return result
