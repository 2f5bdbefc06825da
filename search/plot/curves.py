"""Step charts: the load of resources, and the progress of a solve."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING

from cpkernel import ModelError, Solution
from cpkernel.text import distinct, printable, quoted
from scheduling import Model, Resource
from scheduling.resources.batch.resource import Batch
from scheduling.resources.cumulative.resource import Cumulative
from scheduling.resources.energy.resource import Energy
from scheduling.resources.resource import Requirement
from scheduling.resources.state.resource import State
from scheduling.resources.stock.resource import Stock
from scheduling.resources.unary.resource import Unary
from scheduling.table import stated_uses
from scheduling.time.amounts import running_totals
from scheduling.time.steps import Steps
from search.plot.canvas import CLOSED, LITERAL, finish, new_figure, shortened
from search.report.files import FilePath
from search.report.lanes import closed_time
from search.report.subject import Solved, as_solution
from search.runtime.arguments import as_items
from search.runtime.result import Result

if TYPE_CHECKING:
    from matplotlib.figure import Figure

Curve = Sequence[tuple[int, int]]  # (time, value from then on), from time 0

MAX_PANELS = 40
BLUE, RED = "#3f7fb8", "#c8433f"


def load(
    solved: Solved,
    path: FilePath | None = None,
    *,
    resources: Resource | Iterable[Resource] | None = None,
) -> Figure:
    """A panel per resource, with its use against its limits. By default those with a capacity, a
    budget or a level are shown, or the unary ones if there are no others."""
    solution = as_solution(solved)
    model = solution.model
    if not isinstance(model, Model):
        raise ModelError(f"{model!r} has no resources to draw")
    chosen = _chosen(model, resources)
    names = dict(zip(model.resources, distinct(e.name for e in model.resources), strict=True))
    curves = [load_curves(resource, solution) for resource in chosen]
    periods = [each.period for each in chosen if isinstance(each, Energy)]
    end = max(1, solution[model.makespan()])
    end = max([end, *(-(-end // period) * period for period in periods)])
    figure = new_figure(0.7 + 1.3 * len(chosen), path)
    panels = figure.subplots(len(chosen), sharex=True, squeeze=False)[:, 0]
    for axes, resource, (used, limits) in zip(panels, chosen, curves, strict=True):
        axes.stairs(*_stairs(used, end), fill=True, color=BLUE, alpha=0.55, label="load or level")
        for limit in limits:
            axes.stairs(*_stairs(limit, end), baseline=None, color=RED, lw=1.5, label="limit")
        closed = [(start, stop - start) for start, stop in closed_time(resource, end)]
        if closed:
            axes.broken_barh(closed, (0, 1), transform=axes.get_xaxis_transform(), **CLOSED)
        per = f", per period of {resource.period}" if isinstance(resource, Energy) else ""
        title = shortened(printable(names[resource]), 80) + per
        axes.set_title(title, loc="left", fontsize=9, **LITERAL)
        axes.margins(y=0.1)
        axes.locator_params(integer=True)
        axes.locator_params(axis="y", nbins=4)
    panels[-1].set(xlim=(0, end), xlabel="time")
    handles, labels = panels[0].get_legend_handles_labels()
    figure.legend(handles[:2], labels[:2], loc="outside upper right", ncols=2, frameon=False)
    return finish(figure, path)


def progress(result: Result, path: FilePath | None = None) -> Figure:
    """The first objective and its bound, against the seconds of the solve."""
    if not isinstance(result, Result):
        raise ModelError(f"{quoted(result)} is not a result")
    figure = new_figure(3.5, path)
    axes = figure.subplots()
    for name, colour in (("objective", BLUE), ("bound", RED)):
        points = [(each.seconds, getattr(each, name)) for each in result.history]
        known = [point for point in points if point[1] is not None]
        seconds, values = [time for time, _ in known], [value for _, value in known]
        axes.step(seconds, values, ".-", where="post", color=colour, markersize=4, label=name)
    axes.set(xlabel="seconds", xlim=(0, None))
    axes.set_title(repr(result)[len("<Result ") : -1], loc="left", fontsize=10)
    axes.locator_params(axis="y", integer=True)
    axes.ticklabel_format(useOffset=False)
    axes.grid(color="0.92")
    axes.legend(frameon=False)
    return finish(figure, path)


def load_curves(resource: Resource, solution: Solution) -> tuple[Curve, list[Curve]]:
    """Its use, and each of its limits."""
    values = solution.values
    if isinstance(resource, Stock):
        limits = (resource.maximum, resource.minimum)
        return resource.read(values), [[(0, each)] for each in limits if each is not None]
    if isinstance(resource, Energy):
        return resource.read(values), [list(resource.budget.changes.items())]
    used = _totals(stated_uses(resource), solution, {})
    if not isinstance(resource, Cumulative):
        return used, [[(0, resource.capacity if isinstance(resource, Batch) else 1)]]
    capacity = resource.capacity
    levels = capacity.changes if isinstance(capacity, Steps) else {0: solution[capacity]}
    return used, [_totals(resource.providers.values(), solution, levels)]


def _totals(uses: Iterable[Requirement], solution: Solution, base: Mapping[int, int]) -> Curve:
    moves, last = Counter[int](), 0
    for time, level in base.items():
        moves[time], last = level - last, level
    for use in uses:
        if use.activity.is_present(solution.values):
            amount = use.amount.evaluate(solution.values)
            activity, values = use.activity, solution.values
            released = activity in use.resource.released
            for start, end in activity.pieces(values) if released else [activity.times(values)]:
                moves[start] += amount
                moves[end] -= amount
    return running_totals(0, moves)


def _chosen(model: Model, resources: object) -> list[Resource]:
    if resources is None:
        drawable = [each for each in model.resources if not isinstance(each, State)]
        chosen = [each for each in drawable if not isinstance(each, Unary)] or drawable
    else:
        chosen = as_items(resources, Resource, "a load chart needs resources")
    for resource in chosen:
        model.claim(resource)
        if isinstance(resource, State):
            raise ModelError(f"{resource!r} has no load; a Gantt chart shows its states")
    if not 0 < len(chosen) <= MAX_PANELS:
        raise ModelError(f"a load chart shows 1 to {MAX_PANELS} resources, not {len(chosen)}")
    return chosen


def _stairs(curve: Curve, end: int) -> tuple[list[int], list[int]]:
    shown = [(time, value) for time, value in curve if time < end]
    return [value for _, value in shown], [*(time for time, _ in shown), end]
