"""A population of good and different plans."""

from cpkernel.engine.random import Random
from search.heuristics.local.plan import Plan


class Pool:
    """A newcomer replaces the member that it resembles, or else the worst, unless it is worse."""

    def __init__(self, size: int, room: int, random: Random) -> None:
        self.members: list[Plan] = []
        self.room = room
        self.random = random
        self.best = Plan(size)  # ever

    def pick(self) -> Plan:
        return self.members[self.random.below(len(self.members))]

    def admit(self, plan: Plan, radius: int) -> bool:
        """Plans within ``radius`` resemble each other. Returns whether the pool got better."""
        if plan.cost < self.best.cost:
            self.best.copy_from(plan)
        rival = None
        if len(self.members) >= self.room:
            for member in self.members:
                if rival is None or member.cost > rival.cost:
                    rival = member
        if rival is not None and plan.cost > rival.cost:
            return False
        nearest = radius + 1
        for member in self.members:
            distance = plan.distance(member)
            if distance < nearest:
                rival, nearest = member, distance
        if rival is None:
            rival = Plan(plan.starts.size)
            self.members.append(rival)
        better = plan.cost < rival.cost
        if plan.cost <= rival.cost:
            rival.copy_from(plan)
        return better
