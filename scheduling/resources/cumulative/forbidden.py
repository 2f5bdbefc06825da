"""Forbidden sets: orders on a set of activities that keeps overloading a resource.

Timetabling says that they cannot all run at one given time. If other constraints hold them
together, a search that learns only this moves them along one unit per conflict. But intervals share
no point exactly when one of them ends by the start of another, which is a clause over differences
of times and holds everywhere at once.
"""

from __future__ import annotations

import itertools
from collections.abc import Sequence

from cpkernel.engine.constants import FALSE, TRUE
from cpkernel.loading.loader import Choice, Loader
from cpkernel.view import View
from scheduling.resources.cumulative.repeats import Repeats
from scheduling.resources.cumulative.usage import ABSENT, COVERS, ENDED, LATER, Use

MAX_FLAGS = 20_000
MAX_REPEATS = 20  # more new times than a set meets in a search that is not crawling


class ForbiddenSets:
    """Adds that clause for each set that the resources of one loader report."""

    def __init__(self, loader: Loader) -> None:
        self.loader = loader
        self.watched: list[tuple[Repeats, View]] = []
        self.flags: dict[tuple[View, View], int] = {}
        self.added: set[frozenset[tuple[int, int]]] = set()
        self.choices: list[Choice] = []  # the search should settle these before any time

    def watch(self, repeats: Repeats, capacity: View) -> None:
        repeats.enable(MAX_REPEATS)
        self.watched.append((repeats, capacity))

    def add_clauses(self) -> bool:
        """Call at the root. Returns whether there are new ``choices``, and so new variables."""
        known = len(self.choices)
        for repeats, capacity in self.watched:
            while repeats.found:
                most, members = repeats.found.pop()
                if len(self.flags) + len(members) ** 2 <= MAX_FLAGS:
                    roles = [(repeats.parts.uses[task], role, size) for task, role, size in members]
                    self._forbid(roles, capacity.at_least(most + 1))
        return len(self.choices) > known

    def _forbid(self, members: Sequence[tuple[Use, int, int]], roomier: tuple[int, int]) -> None:
        """In the overload, some time lies at or after each of ``starts`` and before each of
        ``ends``. A provider that comes too late is a shortage that ends at its start."""
        starts, ends, escapes = [], [], [roomier]
        for ((start, end, _, present), amount), role, size in members:
            if role == COVERS:
                starts.append(start)
                ends.append(end)
                escapes += [View.of_flag(present).at_most(0), amount.at_most(size - 1)]
            elif role == LATER:
                ends.append(start)
            elif role == ENDED:
                starts.append(end)
            elif role == ABSENT:
                escapes.append(View.of_flag(present).at_least(1))
            else:
                escapes.append(amount.at_least(size + 1))
        for end, start in itertools.product(ends, starts):
            escapes.append(View.of_flag(self._by(end, start)).at_least(1))
        if frozenset(escapes) not in self.added:
            self.added.add(frozenset(escapes))
            self.loader.add_disjunction(escapes)

    def _by(self, end: View, start: View) -> int:
        """A flag that may hold only if both exist and ``end <= start``.

        Its negation enforces nothing. An arc that kept the two overlapping could form a cycle with
        the timetable's pushes, and propagation would climb that by one unit per turn.
        """
        loader = self.loader
        if end.slot == start.slot:
            return TRUE if end.offset <= start.offset else FALSE
        if (end, start) not in self.flags:
            flag = self.flags[end, start] = loader.engine.add_variable(0, 1, TRUE)
            guards = {loader.trail.guard(end.slot), loader.trail.guard(start.slot)}
            for guard in guards:
                loader.add_clause([flag ^ 1, guard])
            loader.add_arc(end, start, 0, flag)
            self.choices.append(Choice(flag, end.slot, start.slot))
        return self.flags[end, start]
