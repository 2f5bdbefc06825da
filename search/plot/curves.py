"""Step charts: the load of resources, and the progress of a solve."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

from cpkernel import ModelError
from cpkernel.text import quoted
from scheduling import Resource, Timeline
from search.plot.canvas import CLOSED, LITERAL, finish, new_figure, show_time
from search.plot.styles import BLUE, RED, shortened
from search.report.files import FilePath
from search.report.loads import MAX_PANELS, Loads
from search.report.subject import Solved, as_solution, as_timeline
from search.runtime.result import Result

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def load(
    solved: Solved,
    path: FilePath | None = None,
    *,
    resources: Resource | Iterable[Resource] | None = None,
    timeline: Timeline | None = None,
) -> Figure:
    """A panel per resource, with its use against its limits. By default those with a capacity, a
    budget or a level are shown, or the unary ones if there are no others. Below them is each
    tariff, with the load under it."""
    loads, timeline = Loads(as_solution(solved), resources), as_timeline(timeline)
    count = len(loads.panels)
    shown = loads.panels + loads.tariffs[:MAX_PANELS]
    if not shown or count > MAX_PANELS:
        raise ModelError(f"a load chart shows 1 to {MAX_PANELS} resources, not {count}")
    figure = new_figure(0.7 + 1.3 * len(shown), path)
    panels = figure.subplots(len(shown), sharex=True, squeeze=False)[:, 0]
    for axes, (title, own, closed) in zip(panels, shown, strict=True):
        used = loads.stairs(own.used)
        axes.stairs(*used, fill=True, color=BLUE, alpha=0.55, label="load or level")
        for limit in own.limits:
            axes.stairs(*loads.stairs(limit), baseline=None, color=RED, lw=1.5, label="limit")
        if closed:
            spans = [(start, stop - start) for start, stop in closed]
            axes.broken_barh(spans, (0, 1), transform=axes.get_xaxis_transform(), **CLOSED)
        axes.set_title(shortened(title, 100), loc="left", fontsize=9, **LITERAL)
        axes.margins(y=0.1)
        axes.locator_params(axis="y", integer=True, nbins=4)
    show_time(panels[-1], loads.end, timeline)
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
