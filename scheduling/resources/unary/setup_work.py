"""Setups as activities, which can require other resources."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from cpkernel.loading.constraint import Holds
from scheduling.activities.activity import Activity
from scheduling.resources.sequenced import Sequenced
from scheduling.resources.unary.of_neighbour import OfNeighbour, Values


class SetupLength(Holds):
    """The activity ``setup`` lasts the setup that the one that it ``serves`` needs."""

    __slots__ = ("machine", "serves", "setup")

    def __init__(self, setup: Activity, needed: OfNeighbour) -> None:
        super().__init__(setup.duration_or(0) == needed)
        self.setup, self.serves, self.machine = setup, needed.activity, needed.machine

    def __repr__(self) -> str:
        return f"{self.setup!r} lasts the setup that {self.serves!r} needs on {self.machine!r}"


class SetupPresence(Holds):
    """The activity ``setup`` is present exactly if the one that it ``serves`` is."""

    __slots__ = ("serves", "setup")

    def __init__(self, setup: Activity, serves: Activity) -> None:
        super().__init__(setup.present == serves.present if serves.optional else setup.present)
        self.setup, self.serves = setup, serves

    def __repr__(self) -> str:
        return f"{self.setup!r} is present exactly if {self.serves!r} is"


def add_setup(machine: Sequenced, activity: Activity, times: Mapping[Any, int]) -> Activity:
    """``times`` has the setups to the activity's family, by the family before."""
    first = machine.setups.initial(machine.requirements[activity].family)
    values = Values(times, alone=first, by_family=True)
    needed = OfNeighbour(machine, activity, False, values, f"setup_before({activity.name})")
    setup = Activity(machine.model, f"{activity.name} setup", (0, needed.high), optional=True)
    setup.enter()
    machine.model.add(SetupPresence(setup, activity))
    setup.precedes(activity, max_delay=0)
    machine.model.add(SetupLength(setup, needed))
    return setup
