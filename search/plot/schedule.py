"""The Gantt chart."""

from __future__ import annotations

import itertools
import textwrap
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from scheduling import Timeline
from scheduling.time.times import Stretch
from search.plot.canvas import CLOSED, LITERAL, SUFFIXES, finish, new_figure, require, show_time
from search.plot.styles import GAP, colours, lane_tops, shortened
from search.report.files import FilePath, format_of, write_atomically
from search.report.lanes import Chart, Lane
from search.report.subject import Solved, as_solution, as_timeline

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

STYLES: dict[str, dict[str, Any]] = {
    "closed": CLOSED,
    "setup": {"facecolor": "none", "edgecolor": "0.45", "hatch": "//////", "linewidth": 0},
    "batch": {"facecolor": "none", "edgecolor": "black", "linewidth": 1.2, "zorder": 3},
}
ROW = 0.3  # inches, unless the chart would pass MAX_HEIGHT
MAX_HEIGHT = 14
FONT = 7.5  # points
LETTER = 0.62 * FONT / 72  # inches
LABEL: dict[str, Any] = {"size": FONT, "ha": "center", "va": "center", "in_layout": False}


def gantt(
    solved: Solved, path: FilePath | None = None, *, timeline: Timeline | None = None
) -> Figure | Any:
    """A lane per resource. Colours follow jobs, or else families; labels go where they fit.

    A path that ends in ``.html`` gets a page to zoom and search, with the loads, and no figure is
    returned. With a ``timeline`` the times are dates.
    """
    solution, timeline = as_solution(solved), as_timeline(timeline)
    if library_for(path) == "matplotlib":
        return _picture(Chart(solution), path, timeline)
    from search.plot.page import as_html

    assert path is not None
    write_atomically(path, as_html(solution, timeline).encode())
    return None


def library_for(path: FilePath | None) -> str:
    """The one that draws a Gantt chart to this path. Refuses what cannot be drawn."""
    is_page = path is not None and format_of(path, (*SUFFIXES, "html")) == "html"
    library = "bokeh" if is_page else "matplotlib"
    require(library)
    return library


def _picture(chart: Chart, path: FilePath | None, timeline: Timeline | None) -> Figure:
    tops = lane_tops(chart)
    row = min(ROW, MAX_HEIGHT / tops[-1])
    width = 16 if max(len(bars) for lane in chart.lanes for bars in lane.rows) > 15 else 10
    figure = new_figure(row * tops[-1] + 1, path, width)
    axes = figure.subplots()
    names = [shortened(lane.name) for lane in chart.lanes]
    inches = width - 0.4 - 1.3 * LETTER * max(map(len, names))
    painter = _Painter(axes, chart, inches / chart.end, lines=int(row * 72 / (FONT + 1)))
    for lane, top in zip(chart.lanes, tops, strict=False):
        painter.paint(lane, top)
    middles = [(top + below - GAP) / 2 for top, below in itertools.pairwise(tops)]
    step = 1 + len(names) // 100
    axes.set_yticks(middles[::step], names[::step], fontsize=9 if row > 0.15 else 7, **LITERAL)
    axes.set_ylim(tops[-1] - GAP / 2, -GAP / 2)
    axes.hlines([top - GAP / 2 for top in tops[1:-1]], 0, chart.end, color="0.8", linewidth=0.5)
    show_time(axes, chart.end, timeline)
    axes.tick_params(axis="y", length=0)
    axes.grid(axis="x", color="0.92")
    axes.set_axisbelow(True)
    if painter.legend:
        keys = painter.legend
        figure.legend(keys.values(), keys, loc="outside upper right", ncols=3, frameon=False)
    return finish(figure, path)


class _Painter:
    def __init__(self, axes: Axes, chart: Chart, inches_per_time: float, lines: int) -> None:
        self.axes = axes
        self.scale = inches_per_time
        self.lines = lines  # of text that fit in a bar
        self.legend: dict[str, Any] = {}
        self.colours = colours(chart)

    def paint(self, lane: Lane, top: float) -> None:
        height = len(lane.rows)
        self._mark("closed", lane.closed, top - GAP / 2, height + GAP)
        self._mark("setup", lane.setups, top + 0.1, height - 0.2)
        self._mark("batch", lane.batches, top, height)
        for number, bars in enumerate(lane.rows):
            middle = top + number + 0.5
            pieces = [(piece, bar) for bar in bars for piece in bar.pieces]
            self.axes.broken_barh(
                [(start, end - start) for (start, end), _ in pieces],
                (middle - 0.45, 0.9),
                facecolors=[self.colours[bar.group] for _, bar in pieces],
                edgecolor="0.25",
                linewidth=0.5 if len(pieces) < 100 else 0.2,
                zorder=2,
            )
            for (start, end), bar in pieces:
                if label := self._fitted(bar.label, end - start):
                    self.axes.text((start + end) / 2, middle, label, **LABEL, **LITERAL)
            pauses = [(a[1], b[0]) for bar in bars for a, b in itertools.pairwise(bar.pieces)]
            if pauses:
                starts, ends = zip(*pauses, strict=True)
                self.legend["paused"] = self.axes.hlines(
                    [middle] * len(pauses), starts, ends, "0.25", "dotted", linewidth=1, zorder=1.5
                )

    def _fitted(self, label: str, duration: int) -> str:
        """Broken at spaces if need be, and empty if it does not fit even so."""
        room = max(1, int(duration * self.scale / LETTER))
        lines = textwrap.wrap(label, room, break_long_words=False)
        width = max(map(len, lines), default=0) * LETTER
        fits = len(lines) <= self.lines and width <= duration * self.scale
        return "\n".join(lines) if fits else ""

    def _mark(self, kind: str, stretches: Sequence[Stretch], top: float, height: float) -> None:
        if stretches:
            spans = [(start, end - start) for start, end in stretches]
            self.legend[kind] = self.axes.broken_barh(spans, (top, height), **STYLES[kind])
