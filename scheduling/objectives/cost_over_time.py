"""The cost of an activity's work under a tariff."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any, SupportsIndex

from cpkernel import Expr, ModelError
from cpkernel.engine.constants import TRUE
from cpkernel.expressions.base import overflow_error
from cpkernel.expressions.piecewise import view_on
from cpkernel.loading.loader import Loader
from cpkernel.numbers import MAX_VALUE
from cpkernel.propagators.inequality import post_at_most
from cpkernel.text import printable, quoted
from cpkernel.view import View
from scheduling.activities.activity import Activity
from scheduling.activities.alternative import Alternative
from scheduling.activities.open_time import in_open_time
from scheduling.filtering.cost_of_work import CostOfWork, Envelope
from scheduling.filtering.selection import post_selection
from scheduling.filtering.tariff import Tariff, as_tariff, cost_by_start, on_clock, surcharge
from scheduling.preemptive.pieces import Pieced
from scheduling.time.calendar import ALWAYS


def cost_over_time(activity: Activity, rates: Mapping[Any, SupportsIndex]) -> Expr:
    """The sum of the rate over each unit of time in which the activity works; 0 if it is absent.

    ``rates`` is ``{time: rate from then on}``, with 0 before the first time.
    """
    if not isinstance(activity, Activity):
        raise ModelError(f"{quoted(activity)} is not an activity")
    cost = CostOverTime(activity, as_tariff(rates, f"the tariff of {activity!r}"))
    activity.expose_pieces(len(cost.tariff.times))
    return cost


class CostOverTime(Expr):
    __slots__ = ("activity", "tariff")

    def __init__(self, activity: Activity, tariff: Tariff) -> None:
        works = 0 if activity.optional else activity.duration.low, activity.duration.high
        costs = [work * rate for work in works for rate in (tariff.lowest, tariff.highest)]
        super().__init__(activity.model, min(costs), max(costs))
        self.activity, self.tariff = activity, tariff
        if max(-self.low, self.high) > MAX_VALUE >> 2:
            raise overflow_error(self)

    @property
    def operands(self) -> Sequence[Expr]:
        activity = self.activity
        return [activity.start, activity.end] + [activity.present] * activity.optional

    def compute(self, values: Sequence[int], operands: Sequence[int]) -> int:
        return sum(self.tariff.over(*piece) for piece in self.activity.pieces(values))

    def load(self, loader: Loader, operands: Sequence[View], side: int) -> View:
        activity = self.activity
        workers = activity.delegates or _options(loader, activity) or [activity]
        flags = [each.interval(loader).present for each in workers]
        costs = [self._if_present(loader, each) for each in workers]
        return _chosen(loader, costs, flags, activity.interval(loader).present)

    def _if_present(self, loader: Loader, activity: Activity) -> View:
        if not isinstance(activity, Pieced):
            return _in_one_run(loader, self.tariff, activity)
        costs = []
        for part in activity.parts:
            flag, cost = part.interval(loader).present, _in_one_run(loader, self.tariff, part)
            costs.append(_chosen(loader, [cost], [flag], flag))
        total = loader.new_variable(min(self.low, 0), max(self.high, 0))
        for sign in (1, -1):
            post_at_most(loader, [*((sign, each) for each in costs), (-sign, total)], 0)
        return total

    def __repr__(self) -> str:
        return f"cost_over_time({printable(self.activity.name)}, {self.tariff!r})"


def _in_one_run(loader: Loader, tariff: Tariff, activity: Activity) -> View:
    """The cost if it is present. Pauses over closed time do not end a run."""
    calendar = activity.calendar if activity.stretches else ALWAYS
    start, _, _, present = in_open_time(loader, activity, calendar)
    tariff, work = on_clock(tariff, calendar), activity.work(loader)
    low, high = activity.duration.low, activity.duration.high
    if low == high:
        return view_on(loader, cost_by_start(tariff, low), start, present)
    rates, envelope = (tariff.lowest, tariff.highest), Envelope(surcharge(tariff), tariff.final)
    envelope.shortest, envelope.longest = low, high
    starts = loader.min(start), loader.max(start)
    cost = loader.new_variable(envelope.least(*starts, 1), -envelope.least(*starts, -1), present)
    loader.add_propagator(CostOfWork(loader.trail, envelope, rates, start, work.slot, cost.slot))
    post_at_most(loader, [(tariff.lowest, work), (-1, cost)], 0)
    post_at_most(loader, [(-tariff.highest, work), (1, cost)], 0)
    return cost


def _chosen(loader: Loader, costs: list[View], flags: list[int], present: int) -> View:
    """The cost whose flag holds, as one does if ``present`` does; else 0."""
    if flags == [TRUE]:
        return costs[0]
    costs = [*costs, View.of_constant(0)]
    result = loader.new_variable(min(map(loader.min, costs)), max(map(loader.max, costs)))
    post_selection(loader, result, costs, [*flags, present ^ 1])
    return result


def _options(loader: Loader, activity: Activity) -> Sequence[Activity]:
    """Those of fixed lengths that an activity of several lengths runs as, which say more."""
    options = loader.shared(_alternatives).get(activity.index, ())
    fixed = all(each.duration.low == each.duration.high and not each.stretches for each in options)
    return options if fixed and activity.duration.low < activity.duration.high else ()


def _alternatives(loader: Loader) -> dict[int, Sequence[Activity]]:
    found = (each for each in loader.constraints if isinstance(each, Alternative))
    return {each.activity.index: each.options for each in found}
