"""The least use of a non-renewable resource, which the options of alternatives draw on."""

from collections import Counter
from collections.abc import Iterable

from cpkernel.loading.loader import Loader
from cpkernel.propagators.inequality import post_at_most
from cpkernel.view import View
from scheduling.activities.activity import Activity
from scheduling.activities.alternative import Alternative
from scheduling.filtering.selection import price_of_choice


def post_least_use(loader: Loader, uses: Iterable[tuple[Activity, int]], room: int) -> None:
    """The least amounts fit the room, and each alternative takes that of its cheapest option left.

    Redundant, but a sum over the options alone sees nothing of an alternative until it is chosen.
    O(n), and a clause per option over those that are cheaper. Monotonic.
    """
    amounts: Counter[Activity] = Counter()
    for activity, amount in uses:
        amounts[activity] += amount
    terms = []
    for each in loader.constraints:
        if isinstance(each, Alternative) and not each.activity.optional:
            # Taking an option out keeps it from counting for two alternatives.
            priced = [(amounts.pop(o, 0), o.interval(loader).present) for o in each.options]
            if any(price for price, _ in priced):
                terms.append((1, price_of_choice(loader, priced)))
    if terms:
        terms += [(n, View.of_flag(each.interval(loader).present)) for each, n in amounts.items()]
        post_at_most(loader, terms, room)
