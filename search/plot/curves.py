"""Step charts: the load of resources, and the progress of a solve."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from cpkernel import ModelError
from cpkernel.text import distinct, printable, quoted
from scheduling import Model, Resource
from scheduling.resources.display import Curve, Load
from search.plot.canvas import CLOSED, LITERAL, finish, new_figure, shortened
from search.report.files import FilePath
from search.report.lanes import closed_time
from search.report.subject import Solved, as_solution
from search.runtime.arguments import as_items
from search.runtime.result import Result

if TYPE_CHECKING:
    from matplotlib.figure import Figure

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
    loads = _loads(model, resources, solution.values)
    names = dict(zip(model.resources, distinct(e.name for e in model.resources), strict=True))
    periods = [each.period for each, _ in loads if each.period]
    end = max(1, solution[model.makespan()])
    end = max([end, *(-(-end // period) * period for period in periods)])
    figure = new_figure(0.7 + 1.3 * len(loads), path)
    panels = figure.subplots(len(loads), sharex=True, squeeze=False)[:, 0]
    for axes, (resource, own) in zip(panels, loads, strict=True):
        axes.stairs(
            *_stairs(own.used, end), fill=True, color=BLUE, alpha=0.55, label="load or level"
        )
        for limit in own.limits:
            axes.stairs(*_stairs(limit, end), baseline=None, color=RED, lw=1.5, label="limit")
        closed = [(start, stop - start) for start, stop in closed_time(resource, end)]
        if closed:
            axes.broken_barh(closed, (0, 1), transform=axes.get_xaxis_transform(), **CLOSED)
        per = f", per period of {resource.period}" if resource.period else ""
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


def _loads(model: Model, resources: object, values: Sequence[int]) -> list[tuple[Resource, Load]]:
    given = model.resources
    if resources is not None:
        given = as_items(resources, Resource, "a load chart needs resources")
    loads = []
    for resource in given:
        model.claim(resource)
        if (own := resource.load(values)) is not None:
            loads.append((resource, own))
        elif resources is not None:
            raise ModelError(f"{resource!r} has no load; a Gantt chart shows its states")
    if resources is None:
        loads = [each for each in loads if not each[0].disjunctive] or loads
    if not 0 < len(loads) <= MAX_PANELS:
        raise ModelError(f"a load chart shows 1 to {MAX_PANELS} resources, not {len(loads)}")
    return loads


def _stairs(curve: Curve, end: int) -> tuple[list[int], list[int]]:
    shown = [(time, value) for time, value in curve if time < end]
    return [value for _, value in shown], [*(time for time, _ in shown), end]
