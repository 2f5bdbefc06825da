"""The wording of an explanation's causes and background."""

import contextlib
import os
from collections import Counter, defaultdict
from collections.abc import Sequence

import attrs

from cpkernel import Constraint, Model
from cpkernel.expressions import IntVar
from cpkernel.loading.constraint import Holds
from cpkernel.text import printable, quoted
from scheduling import Activity
from scheduling.activities.window import Extent
from scheduling.objectives.makespan import Makespan
from scheduling.resources.resource import Requirement, Resource
from search.infeasibility.mentions import Mentions, nodes_of, subjects


@attrs.frozen(eq=False)
class Fact:
    """One statement of a model, with the file and the line that made it if they are known."""

    text: str
    constraint: Constraint | None = None  # None for the range of a variable
    file: str | None = None
    line: int | None = None

    def __str__(self) -> str:
        if self.file is None:
            return self.text
        file = self.file
        with contextlib.suppress(OSError):  # the current folder may be gone
            file = file.removeprefix(os.getcwd() + os.sep)
        return f"{self.text}  ({printable(file)}:{self.line})"


class Wording:
    """Puts the constraints of one model in words."""

    def __init__(self, model: Model) -> None:
        self.model = model
        self.mentions = Mentions(model)
        self.sources = model.sources.by_id()
        self.counts = Counter(map(repr, [*self.mentions.activities, *self.mentions.resources]))

    def fact(self, constraint: Constraint) -> Fact:
        text = _words(constraint)
        for each in subjects(constraint):
            if self.counts[repr(each)] > 1:
                text += f"; {each.name!r} is {self._place(each)}"
        return Fact(printable(text), constraint, *self.sources.get(id(constraint), ()))

    def background(self, causes: Sequence[Constraint]) -> list[Fact]:
        """The definitions of what the causes mention, and the help that falls short."""
        measured = self.mentions.entire(causes)
        uses = defaultdict[Resource, list[Requirement]](list, {each: [] for each in measured})
        for each in causes:
            if isinstance(each, Requirement):
                uses[each.resource].append(each)
        listed = set(map(id, causes))

        def bears(each: Constraint) -> bool:
            if isinstance(each, Requirement):
                others = uses.get(each.resource, ())
                return each.resource in measured or any(map(each.helps, others))
            return isinstance(each, Resource) and each in uses

        given = [each for each in self.model.constraints if id(each) not in listed and bears(each)]
        nodes, named = nodes_of([*causes, *given]), self.mentions.named([*causes, *given])
        if not causes or any(isinstance(node, Makespan) for node in nodes):
            named |= self._longest(named)
        extents = (each for each in self.model.constraints if isinstance(each, Extent))
        given += [each for each in extents if each.activity in named]
        given += [each for each in self.mentions.definitions(named) if id(each) not in listed]
        return [*map(self.fact, given)] + [
            Fact(f"{node!r} is from {node.low} to {node.high}")
            for node in nodes
            if isinstance(node, IntVar) and id(node) not in self.mentions.owners
        ]

    def _place(self, item: Activity | Resource) -> str:
        if isinstance(item, Activity):
            return f"model.activities[{item.index}]"
        return f"model.resources[{self.mentions.resources.index(item)}]"

    def _longest(self, named: set[Activity]) -> set[Activity]:
        """The makespan and the horizon bear on it even if no constraint names it."""
        covered = max((each.duration.low for each in named if not each.optional), default=0)
        sure = (each for each in self.mentions.activities if not (each.optional or each.stretches))
        longer = [each for each in sure if each.duration.low > covered]
        return {max(longer, key=lambda each: each.duration.low)} if longer else set()


def _words(constraint: Constraint) -> str:
    text = repr(constraint)
    match constraint:
        case Holds() if type(constraint) is Holds:
            return f"{text} holds"
        case Extent(activity=Activity(optional=True)):
            return f"{text}, and is optional"
        case Requirement(family=family) if family is not None:
            return f"{text} in family {quoted(family)}"
        case Resource():
            return f"{text} {constraint.in_words()}"
    return text
