"""The limits of a stock as linear inequalities: at the end of time, and over order literals."""

import itertools
from collections.abc import Sequence

from cpkernel.engine.constants import FALSE, TRUE
from cpkernel.loading.loader import Choice, Loader
from cpkernel.propagators.inequality import post_at_most
from cpkernel.view import View
from scheduling.filtering.order_flags import add_order_flags
from scheduling.resources.stock.event import Event

Term = tuple[int, View]


def post_total(
    loader: Loader, consumers: Sequence[Event], suppliers: Sequence[Event], room: int
) -> None:
    """The limit holds after the last event. Without suppliers, it then holds at all times.

    O(n), monotonic.
    """
    terms = [_term(loader, 1, event, event.present) for event in consumers]
    terms += [_term(loader, -1, event, event.present) for event in suppliers]
    post_at_most(loader, terms, room)


def post_balances(
    loader: Loader, consumers: Sequence[Event], suppliers: Sequence[Event], room: int
) -> None:
    """At each present consumer, the events that come no later keep the limit.

    Of two consumers at one time only the second counts the first, which is enough and lets them
    share a literal. What is learned over these literals holds wherever the events lie in time.
    O(n²) literals, monotonic.
    """
    orders = loader.shared(_EventOrders)
    sums = [[(1, event.amount)] for event in consumers]
    for (i, one), (j, other) in itertools.combinations(enumerate(consumers), 2):
        no_later, later = orders.compare(one, other)
        sums[j].append(_term(loader, 1, one, no_later))
        sums[i].append(_term(loader, 1, other, later))
    for consumer, terms in zip(consumers, sums, strict=True):
        terms += [_term(loader, -1, each, orders.compare(each, consumer)[0]) for each in suppliers]
        post_at_most(loader, terms, room, consumer.present)


def _term(loader: Loader, sign: int, event: Event, flag: int) -> Term:
    """The signed amount if the flag holds, else 0."""
    low, high = loader.min(event.amount), loader.max(event.amount)
    if low == high or flag == FALSE:
        return sign * low, View.of_flag(flag)
    if flag == TRUE:
        return sign, event.amount
    counted = loader.new_variable(0, high)
    loader.add_arc(counted, event.amount)
    loader.add_arc(event.amount, counted, 0, flag)
    loader.add_disjunction([View.of_flag(flag).at_least(1), counted.at_most(0)])
    return sign, counted


class _EventOrders:
    """The order literals between events, shared by all limits of all stocks."""

    def __init__(self, loader: Loader) -> None:
        self.loader = loader
        self.flags: dict[tuple[View, View], tuple[int, int]] = {}

    def compare(self, one: Event, other: Event) -> tuple[int, int]:
        """The flags "both are present and ``one`` comes no later" and "... and it comes later"."""
        if one.time.slot == other.time.slot:
            no_later = one.time.offset <= other.time.offset
            return (one.present, FALSE) if no_later else (FALSE, one.present)
        if (one.time, other.time) not in self.flags:
            self.flags[one.time, other.time] = self._add_pair(one, other)
        return self.flags[one.time, other.time]

    def _add_pair(self, one: Event, other: Event) -> tuple[int, int]:
        loader = self.loader
        no_later, later = add_order_flags(loader, one.present, other.present)
        loader.add_arc(one.time, other.time, 0, no_later)
        loader.add_arc(other.time, one.time, 1, later)
        if (other.time, one.time) in self.flags:
            loader.add_clause([later ^ 1, self.flags[other.time, one.time][1] ^ 1])
        loader.choices.append(Choice(no_later, one.time.slot, other.time.slot))
        return no_later, later
