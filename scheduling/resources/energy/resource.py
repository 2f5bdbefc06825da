"""The energy resource as a constraint."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Hashable, Sequence

from cpkernel import Constraint, ModelError
from cpkernel.loading.loader import Loader
from cpkernel.numbers import MAX_VALUE
from scheduling.activities.activity import Activity
from scheduling.activities.model_base import ModelBase
from scheduling.resources.booking import Booking, Claim
from scheduling.resources.display import Load
from scheduling.resources.energy.booking import Meter
from scheduling.resources.energy.budgets import Budgets
from scheduling.resources.energy.chaining import EnergyChaining
from scheduling.resources.energy.timetable import EnergyTimetable
from scheduling.resources.energy.usage import Usage
from scheduling.resources.energy.windows import EnergyWindows
from scheduling.resources.resource import Claims, Requirement, Resource
from scheduling.resources.surroundings import Surroundings
from scheduling.time.amounts import as_amount, running_totals
from scheduling.time.steps import Steps
from scheduling.time.times import as_time


class Energy(Resource):
    """In each period ``[k * period, (k + 1) * period)``, the amounts of the present activities,
    each times its overlap with the period, add up to at most that period's budget."""

    kind = "energy resource"
    period: int

    def __init__(self, model: ModelBase, name: str, budget: object, period: object) -> None:
        super().__init__(model, name)
        self.period = as_time(period, f"the period of {self!r}")
        if self.period < 1:
            raise ModelError(f"the period of {self!r} must be positive, but is {self.period}")
        self.budget = Steps(budget, f"the budget of {self!r}")
        for time in self.budget.changes:
            if time % self.period:
                raise ModelError(
                    f"the budget of {self!r} changes at {time}, inside a period of {self.period}"
                )
        self._peak = 0  # the most work that one period could be asked for

    def requirement(self, activity: Activity, amount: object, family: Hashable) -> Requirement:
        if family is not None:
            raise ModelError(f"{activity!r} names a family, but {self!r} has none")
        what = f"the amount of {self!r} that {activity!r} requires"
        requirement = Requirement(activity, self, as_amount(amount, what), None)
        if self._peak + _most_work(requirement, self.period) > MAX_VALUE:
            raise ModelError(f"{what} could take the work of one period past {MAX_VALUE:,}")
        return requirement

    def accept(self, activity: Activity, amount: object, family: Hashable) -> Constraint:
        constraint = super().accept(activity, amount, family)
        self._peak += _most_work(self.requirements[activity], self.period)
        return constraint

    def read(self, values: Sequence[int]) -> list[tuple[int, int]]:
        """``(time, work in each period from then on)``: for time 0, and where the work changes."""
        moves = Counter[int]()
        for activity, requirement in self.requirements.items():
            if activity.is_present(values):
                amount = requirement.amount.evaluate(values)
                for time, rate in zip(activity.times(values), (amount, -amount), strict=True):
                    missed = time % self.period
                    moves[time - missed] += rate * (self.period - missed)
                    moves[time - missed + self.period] += rate * missed
        return running_totals(0, moves)

    def check(self, values: Sequence[int]) -> bool:
        work, budgets = dict(self.read(values)), self.budget.changes
        used = budget = 0
        for time in sorted({*work, *budgets}):
            used, budget = work.get(time, used), budgets.get(time, budget)
            if used > budget:
                return False
        return True

    def last_date(self) -> int:
        return self.budget.last_change

    def time_needed(self) -> int:
        """Idle time before an activity can be cut only by multiples of all periods in the model,
        and only while a whole period of it remains, so that no two periods merge."""
        periods = [each.period for each in self.model.resources if isinstance(each, Energy)]
        return len(self.requirements) * (math.lcm(*periods) + max(periods))

    def chaining(self) -> EnergyChaining:
        binding = self._peak > self.budget.lowest
        return EnergyChaining(list(self.requirements.values()) if binding else [], self.period)

    def claims(self, previous: Booking | None) -> Claims:
        booking = Meter(self.budget.changes.items(), self.period)
        return {use: [Claim(booking, use.amount)] for use in self.requirements.values()}

    def excerpt(self, around: Surroundings) -> Energy:
        return around.put_on(Energy(around.model, self.name, self.budget.changes, self.period))

    def margin(self) -> int:
        return self.period

    def in_words(self) -> str:
        return f"has the budget {self.budget!r} per period of {self.period}"

    def lane(self, values: Sequence[int], end: int) -> None:
        return None

    def load(self, values: Sequence[int]) -> Load:
        return Load(self.read(values), [list(self.budget.changes.items())])

    def post(self, loader: Loader) -> None:
        used = [each for each in self.requirements.values() if _most_work(each, self.period)]
        if self._peak <= self.budget.lowest:
            return
        intervals = [each.activity.interval(loader) for each in used]
        amounts = [loader.view(each.amount) for each in used]
        budgets = Budgets.of(self.period, self.budget)
        total = sum(_most_work(each, MAX_VALUE) for each in used)
        max_rounds = 16 + len(used) if loader.learning else 0
        for _ in ("forward", "backward"):
            usage = Usage(loader.trail, intervals, amounts)
            loader.add_propagator(EnergyTimetable(usage, budgets, max_rounds))
            if loader.learning and not loader.light and total <= MAX_VALUE:
                windows = EnergyWindows(usage, budgets, max_rounds)
                windows.redundant = True
                loader.add_propagator(windows)
            intervals, budgets = [each.mirrored() for each in intervals], budgets.mirrored()


def _most_work(requirement: Requirement, width: int) -> int:
    return requirement.amount.high * min(width, requirement.activity.duration.high)
