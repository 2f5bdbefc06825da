"""The records that describe a model. Tasks, modes and resources go by their numbers.

Nothing changes them. Modes and tasks are not frozen only because that makes them slow to create.
"""

import enum
from typing import NamedTuple

import attrs

from cpkernel import Constraint, Expr
from cpkernel.expressions import IntVar
from scheduling.activities.activity import Activity
from scheduling.resources.resource import Requirement
from scheduling.time.calendar import Calendar


class Presence(NamedTuple):
    """A task runs in one of some modes: all of its own, or those of one option."""

    task: int
    modes: range


class Point(NamedTuple):
    """The start or the end of a task, which exists if it runs in one of the ``modes``.

    An end that is just a start plus a constant is described by that start.
    """

    task: int
    modes: range
    at_end: bool


class Lag(NamedTuple):
    """If both points exist, ``after >= before + delay``."""

    before: Point
    after: Point
    delay: int


class Clause(NamedTuple):
    """At least one of two presences is as stated. The two may be the same."""

    one: Presence
    one_holds: bool
    other: Presence
    other_holds: bool


class Window(NamedTuple):
    """The dates between which something starts, and those between which it ends."""

    release: int
    latest_start: int
    earliest_end: int
    deadline: int


class Use(NamedTuple):
    """What is asked of a resource. Only that resource's kind knows how to read it."""

    resource: int
    requirement: Requirement


@attrs.define(eq=False, weakref_slot=False)
class Mode:
    """One way to run a task. It may be an impossible one, with an empty range or window."""

    task: int
    activities: tuple[Activity, ...]  # the task's own, then its option, then that one's option
    work: tuple[int, int]  # the least and the most time worked
    length: tuple[int, int]  # the least and the most time from start to end
    window: Window
    calendars: tuple[Calendar, ...]  # each is open all the way from its start to its end
    pauses_over: Calendar | None  # unless it works without a break: when it can work
    uses: tuple[Use, ...]


@attrs.define(eq=False, weakref_slot=False)
class Task:
    """An activity with the options of its alternative, if it has one.

    A task with ``parts`` runs from the first start to the last end of those that are present, and
    is present exactly if one is. An activity with several alternatives or spans is a task for each,
    and lags and clauses tie these together.
    """

    activity: Activity
    optional: bool
    modes: range
    parts: tuple[Presence, ...]


class SharedOrder(NamedTuple):
    """The pairs with both present run in one order on two resources."""

    first: int
    second: int
    pairs: tuple[tuple[Presence, Presence], ...]
    constraint: Constraint


class Other(NamedTuple):
    """A constraint that no record stands for, and what it declares that it reads."""

    constraint: Constraint
    tasks: tuple[int, ...]
    variables: tuple[IntVar, ...]  # those that belong to no task


class Shape(enum.IntEnum):
    """A function of one number."""

    LINEAR = 0  # the number itself
    HINGE = 1  # the number, or 0 if that is more
    STEP = 2  # 1 if the number is positive, else 0


class Term(NamedTuple):
    """``weight * shape(plus - minus + offset)``, or 0 if one of its points does not exist.

    None stands for time 0.
    """

    shape: Shape
    weight: int
    plus: Point | None
    minus: Point | None
    offset: int


@attrs.define(eq=False)
class Cost:
    """A cost to minimise, as the sum of all of these."""

    constant: int = 0
    makespan: int = 0  # its weight
    terms: list[Term] = attrs.Factory(list)
    prices: list[tuple[int, Presence]] = attrs.Factory(list)  # each paid if its presence holds
    measures: list[tuple[int, int]] = attrs.Factory(list)  # (weight, resource), of its `Measure`
    remainder: list[tuple[int, Expr]] = attrs.Factory(list)  # (weight, expression)
