"""The event: how a change of a stock appears in an engine."""

from typing import NamedTuple

from cpkernel.view import View


class Event(NamedTuple):
    """If the flag ``present`` holds, an amount that is never negative moves at a time.

    Each limit of a stock is posted on its own. *Consumers* are the events that move the level
    towards that limit, *suppliers* are the others, and ``room`` is how far off the level starts.
    """

    time: View
    amount: View
    present: int
