"""Positive cycles that pass through sums and maxima, which would climb a domain step by step."""

from collections import defaultdict, deque
from typing import NamedTuple

from cpkernel.engine.constants import INFINITY, TRUE
from cpkernel.engine.engine import Engine
from cpkernel.propagators.attained import Attained
from cpkernel.propagators.linear import Linear

PATIENCE = 4  # changes per slot in one propagation before the first look
WIDE = 2000  # a narrower domain ends the climb soon enough by itself


class PositiveCycles:
    """Jumps to the end of a climb, once a propagation has run long.

    Take rules under which a bound gains at least what all of its sources gain. If a set of bounds,
    on the strength of those rules and bounds alone, all rise, then they rise again, until a source
    outside the set stops them.
    """

    def __init__(self) -> None:
        self.earlier: list[int] = []

    def inspect(self, engine: Engine) -> bool:
        """Take as the set what has moved since the last call. False on a conflict."""
        trail, bounds = engine.trail, engine.trail.bounds.tolist()
        moved = (slot for slot, bound in enumerate(self.earlier) if bound < bounds[slot])
        rising = {slot for slot in moved if not trail.holds(trail.guard(slot) ^ 1)}
        self.earlier = bounds
        engine.spend(4 * len(bounds))
        while any(-bounds[slot] - bounds[slot ^ 1] >= WIDE for slot in rising):
            replay = _Replay(engine, rising)
            if replay.risen == rising:
                shift = min(cap - replay.values[slot] for slot, cap in replay.caps.items())
                for slot in sorted(rising):
                    for literal in replay.premises if trail.explaining else ():
                        trail.because(*literal)
                    if not trail.deduce(slot, min(bounds[slot] + shift + 1, INFINITY)):
                        return False
                break
            rising = replay.risen
        return True


class _Least(NamedTuple):
    """The target is at least the least of some (slot, delay) sums."""

    target: int
    sources: list[tuple[int, int]]

    def value(self, values: dict[int, int]) -> int:
        return min(values[slot] + delay for slot, delay in self.sources)


class _Total(NamedTuple):
    """The target times its weight is at least a constant plus some (weight, slot) products."""

    target: int
    weight: int
    terms: list[tuple[int, int]]
    constant: int

    def value(self, values: dict[int, int]) -> int:
        others = (weight * values[slot] for weight, slot in self.terms if slot != self.target ^ 1)
        return -((-self.constant - sum(others)) // self.weight)


class _Replay:
    """Propagates a copy of some bounds among themselves, until all have risen or none will."""

    def __init__(self, engine: Engine, slots: set[int]) -> None:
        self.trail = engine.trail
        self.values = {slot: self.trail.bound(slot) for slot in sorted(slots)}
        self.caps = dict.fromkeys(slots, INFINITY)
        self.risen: set[int] = set()
        self.premises: dict[tuple[int, int], None] = {}
        self.leaving: dict[int, list[_Least | _Total]] = defaultdict(list)
        arcs = engine.arcs
        columns = (arcs.sources, arcs.targets, arcs.delays, arcs.flags)
        for source, target, delay, flag in zip(*(each.tolist() for each in columns), strict=True):
            if source in slots and target in slots and self.trail.holds(flag):
                self.leaving[source].append(_Least(target, [(source, delay)]))
                self._assume(flag)
        engine.spend(20 * arcs.sources.size)
        for propagator in engine.propagators:
            if isinstance(propagator, Attained) and propagator.result in slots:
                self._add_lone_candidate(propagator)
            if isinstance(propagator, Attained) and propagator.result ^ 1 in slots:
                self._add_maximum(propagator)
            elif isinstance(propagator, Linear) and self.trail.holds(propagator.flag):
                self._add_sum(propagator)
            engine.spend(20 + propagator.cost)
        self._run(engine)

    def _assume(self, slot: int) -> None:
        if slot > TRUE:
            self.premises[slot, self.trail.bound(slot)] = None

    def _add_maximum(self, maximum: Attained) -> None:
        rule, cap, outside = _Least(maximum.result ^ 1, []), INFINITY, []
        columns = (maximum.slots, maximum.shifts, maximum.flags)
        for slot, shift, flag in zip(*(each.tolist() for each in columns), strict=True):
            if self.trail.holds(flag ^ 1):
                outside.append(flag ^ 1)
            elif slot ^ 1 in self.values:
                rule.sources.append((slot ^ 1, -shift))
            else:
                outside.append(slot ^ 1)
                cap = min(cap, self.trail.bound(slot ^ 1) - shift)
        if rule.sources and cap > self.values[rule.target]:
            self.caps[rule.target] = min(self.caps[rule.target], cap)
            for slot in outside:
                self._assume(slot)
            for slot, _ in rule.sources:
                self.leaving[slot].append(rule)

    def _add_lone_candidate(self, maximum: Attained) -> None:
        """The only one that can reach a maximum, which is present, rises with it."""
        trail, guard = self.trail, self.trail.guard(maximum.result)
        reaching, outside = [], [guard]
        columns = (maximum.slots, maximum.shifts, maximum.flags)
        for slot, shift, flag in zip(*(each.tolist() for each in columns), strict=True):
            if trail.holds(flag ^ 1):
                outside.append(flag ^ 1)
            elif shift - trail.bound(slot ^ 1) < trail.bound(maximum.result):
                outside += [slot ^ 1, maximum.result]
            else:
                reaching.append(_Least(slot, [(maximum.result, -shift)]))
        if trail.holds(guard) and len(reaching) == 1 and reaching[0].target in self.values:
            self.leaving[maximum.result] += reaching
            for slot in outside:
                self._assume(slot)

    def _add_sum(self, linear: Linear) -> None:
        terms = list(zip(linear.weights.tolist(), linear.slots.tolist(), strict=True))
        inside = [term for term in terms if term[1] in self.values]
        outside = [term for term in terms if term[1] not in self.values]
        constant = sum(weight * self.trail.bound(slot) for weight, slot in outside) - linear.limit
        gain = sum(weight for weight, _ in inside)
        for weight, slot in terms:
            # A term's own lower bound has no bearing on its upper bound.
            within = slot in self.values
            if slot ^ 1 in self.values and gain - within * weight >= weight:
                own = 0 if within else weight * self.trail.bound(slot)
                rule = _Total(slot ^ 1, weight, inside, constant - own)
                for _, source in inside:
                    self.leaving[source].append(rule)
                for premise in (linear.flag, *(each for _, each in outside if each != slot)):
                    self._assume(premise)

    def _run(self, engine: Engine) -> None:
        values = self.values
        queue = deque(values)
        for _ in range(20 * len(values)):
            if not queue or len(self.risen) == len(values):
                break
            for rule in self.leaving[queue.popleft()]:
                engine.spend(100)
                value = min(self.caps[rule.target], rule.value(values))
                if value > values[rule.target]:
                    values[rule.target] = value
                    self.risen.add(rule.target)
                    queue.append(rule.target)
