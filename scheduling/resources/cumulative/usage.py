"""The usage of a cumulative resource: its tasks, amounts and capacity in an engine."""

from typing import NamedTuple

from cpkernel.view import View
from scheduling.filtering.interval import Interval

# The roles of a task in a reason. All but the first say why a provider does not help.
COVERS = 0
LATER = 1
ENDED = 2
ABSENT = 3
LIMITED = 4


class Use(NamedTuple):
    """An amount taken, or provided, over an interval."""

    interval: Interval
    amount: View


class Usage(NamedTuple):
    """At each time, the uses and the closures fit the capacity plus what the providers add.

    A capacity that varies with time is its greatest value, less *closures*: fixed uses that do not
    overlap each other.
    """

    capacity: View
    uses: list[Use]
    closures: list[Use]
    providers: list[Use]
    most_provided: list[int]  # per provider
    ceiling: int  # the most that can ever be available
    span: int  # no bound of a task lies further from 0
