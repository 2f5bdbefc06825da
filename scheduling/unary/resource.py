"""The unary resource as a constraint."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Sequence
from typing import TYPE_CHECKING

from cpkernel import Expr, ModelError
from cpkernel.expressions import Sum
from cpkernel.loader import Loader
from cpkernel.numbers import as_int
from cpkernel.view import View
from scheduling.resource import Requirement, Resource
from scheduling.setups import Setups, as_family
from scheduling.unary.changeovers import Changeovers
from scheduling.unary.posting import Posting
from scheduling.unary.rules import NAMES

if TYPE_CHECKING:
    from scheduling.activity import Activity
    from scheduling.model import Model

_ONE = Sum([], 1)


class Unary(Resource):
    """Each present activity starts no earlier than the end of the one before, plus their setup.

    Activities of zero duration at the same time are in the order in which they were made.
    """

    kind = "unary resource"

    def __init__(
        self, model: Model, name: str, setups: Setups, rules: Iterable[str] | None
    ) -> None:
        super().__init__(model, name)
        self.setups = setups
        self.rules = self.select_rules(rules, NAMES)
        self._total_setup = TotalSetup(self)

    def total_setup(self) -> Expr:
        """The sum of the setups between neighbours, and the initial one."""
        return self._total_setup

    def requirement(self, activity: Activity, amount: object, family: Hashable) -> Requirement:
        if as_int(amount, f"the amount of {self!r} that {activity!r} requires") != 1:
            raise ModelError(f"{activity!r} can require only the amount 1 of {self!r}")
        return Requirement(activity, self, _ONE, as_family(family, f"the family of {activity!r}"))

    def activities(self) -> list[Activity]:
        """All that require it, in the order in which they were made."""
        return sorted(self.requirements, key=lambda activity: activity.index)

    def changeovers(self) -> Changeovers:
        """The setups between ``activities()``, by position: direct and by shortest paths."""
        activities = self.activities()
        families = [self.requirements[activity].family for activity in activities]
        return Changeovers(self.setups, families, [each.duration.low for each in activities])

    def read(self, values: Sequence[int]) -> list[Activity]:
        """The present activities in the order in which they run."""
        present = (each for each in self.requirements if each.is_present(values))
        return sorted(present, key=lambda each: (each.times(values), each.index))

    def sequence(self, values: Sequence[int]) -> Iterator[tuple[Activity, int]]:
        """Each activity of ``read`` with the setup before it."""
        last = None
        for activity in self.read(values):
            own = self.requirements[activity]
            if last is None:
                yield activity, self.setups.initial(own.family)
            else:
                yield activity, self.setups.between(last.family, own.family)
            last = own

    def check(self, values: Sequence[int]) -> bool:
        free = 0
        for activity, setup in self.sequence(values):
            start, end = activity.times(values)
            if start < free + setup:
                return False
            free = end
        return True

    def post(self, loader: Loader) -> None:
        if self.requirements:
            Posting.of(loader, self).post()

    def time_needed(self) -> int:
        return len(self.requirements) * self.setups.longest


class TotalSetup(Expr):
    """Covers every activity of the resource, even one added later."""

    __slots__ = ("unary",)

    def __init__(self, unary: Unary) -> None:
        super().__init__(unary.model, 0, unary.model.latest if unary.setups.longest else 0)
        self.unary = unary

    def compute(self, values: Sequence[int], operands: Sequence[int]) -> int:
        return sum(setup for _, setup in self.unary.sequence(values))

    def load(self, loader: Loader, operands: Sequence[View], side: int) -> View:
        return Posting.of(loader, self.unary).total_setup()

    def __repr__(self) -> str:
        return f"{self.unary.name}.total_setup()"
