"""Demands: what each mode asks of the resources that have a supply, in plain numbers."""

from collections import Counter
from collections.abc import Hashable
from typing import NamedTuple

from scheduling.resources.resource import Resource
from scheduling.structure.polling import Poll, polled
from scheduling.structure.structure import Structure


class Demand(NamedTuple):
    """At least this amount, for at least this work, which is done while the resource is open."""

    resource: int
    amount: int
    work: int
    lead: int  # the least setup before it, unless it is the first
    family: Hashable
    solid: bool  # whether the work has no break
    released: bool  # whether others may have the resource in a break


class Demands:
    """``of[mode]`` lists them, and ``users[resource]`` has the tasks with any on a resource."""

    def __init__(self, structure: Structure, poll: Poll = lambda: None) -> None:
        resources = structure.resources
        self.supplies = [each.supply() for each in resources]
        self.ceilings = [max(each.levels.values()) if each else 0 for each in self.supplies]
        self.leads = [_leads(each, poll) for each in resources]
        self.of: list[list[Demand]] = []
        self.users: list[dict[int, None]] = [{} for _ in resources]
        for mode in polled(structure.modes, poll):
            own = []
            for number, use in mode.uses:
                if self.supplies[number] and not use.only_helps():
                    solid, leads = not use.activity.stretches, self.leads[number]
                    work = mode.length[0] if solid else use.activity.duration.low
                    lead = leads[use.family] if leads else 0
                    released = not solid and use.activity in resources[number].released
                    own.append(
                        Demand(number, use.amount.low, work, lead, use.family, solid, released)
                    )
                    self.users[number][mode.task] = None
            self.of.append(own)


def _leads(resource: Resource, poll: Poll) -> dict[Hashable, int]:
    """For a machine with setups, the least into each family from any that can precede it."""
    setups = resource.machine_setups()
    if setups is None or not setups.longest:
        return {}
    members = Counter(use.family for use in resource.stated_uses())
    times: dict[Hashable, list[int]] = {family: [] for family in members}
    for (before, after), time in polled(setups.pairs.items(), poll):
        if after in times and members.get(before, 0) > (before == after):
            times[after].append(time)
    return {
        family: min(own, default=0) if len(own) == len(members) - (members[family] == 1) else 0
        for family, own in times.items()
    }
