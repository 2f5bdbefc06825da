"""A population of good and different plans."""

from cpkernel.engine.random import Random
from search.heuristics.disjunctive.plan import Plan


class Pool:
    """A newcomer replaces the member that it resembles, or else the worst, unless it is worse."""

    def __init__(self, room: int, random: Random) -> None:
        self.members: list[Plan] = []
        self.room = room
        self.random = random

    def pick(self) -> Plan:
        return self.members[self.random.below(len(self.members))]

    def admit(self, plan: Plan, radius: int) -> None:
        """Plans within ``radius`` resemble each other."""
        rival = None
        if len(self.members) >= self.room:
            for member in self.members:
                if rival is None or member.cost > rival.cost:
                    rival = member
        if rival is not None and plan.cost > rival.cost:
            return
        nearest = radius + 1
        for member in self.members:
            distance = plan.distance(member)
            if distance < nearest:
                rival, nearest = member, distance
        if rival is None:
            rival = Plan(plan.modes.size)
            self.members.append(rival)
        if plan.cost <= rival.cost:
            rival.copy_from(plan)
