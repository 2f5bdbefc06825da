"""The Gantt chart and the loads as one HTML page, drawn by Bokeh."""

import datetime as dt
import itertools
from collections.abc import Iterable, Sequence
from importlib import resources
from typing import Any

from bokeh import models, plotting
from bokeh.embed import file_html
from bokeh.resources import INLINE

from cpkernel import Solution
from scheduling import Timeline
from scheduling.time.times import Stretch
from search.plot.styles import BLUE, GAP, RED, colours, lane_tops, shortened
from search.report.lanes import Chart, Lane
from search.report.loads import MAX_PANELS, Loads, Panel
from search.report.subject import moment

ROW = 28  # pixels, unless the chart would pass MAX_HEIGHT
MAX_HEIGHT = 620
PANEL = 90
LETTER = 7.5
STYLES: dict[str, dict[str, Any]] = {
    "closed": {"fill_color": "#dedede", "line_color": None, "level": "underlay"},
    "setup": {"fill_color": None, "line_color": None, "hatch_pattern": "/", "hatch_scale": 5},
    "batch": {"fill_color": None, "line_color": "black", "line_width": 1.5},
}
BAR_COLUMNS = ("left", "right", "middle", "colour", "name", "resource", "start", "end")
HELP = "Scroll to zoom, drag to move, and point at a bar for its times."
_EPOCH = dt.datetime(1970, 1, 1)


def as_html(solution: Solution, timeline: Timeline | None) -> str:
    """Names reach the page only as data and as ``PlainText``, so none is markup or mathematics."""
    chart, loads = Chart(solution), Loads(solution)
    page = _Page(chart, max(chart.end, loads.end), timeline)
    panels = loads.panels
    if loads.only_machines and len(panels) > 1:  # each would only repeat its lane
        panels = [loads.total("machines at work")]
    panels = panels + loads.tariffs
    parts = [*page.gantt(), *(page.load(loads, each) for each in panels[:MAX_PANELS])]
    if len(panels) > MAX_PANELS:
        parts.append(models.Div(text=f"{len(panels) - MAX_PANELS:,} more loads are not shown."))
    column = models.Column(children=parts, sizing_mode="stretch_width", margin=10)
    return str(file_html(column, INLINE, "Schedule"))


class _Page:
    """Figures that share their range of time."""

    def __init__(self, chart: Chart, end: int, timeline: Timeline | None) -> None:
        self.chart, self.timeline = chart, timeline
        self.names = [shortened(lane.name) for lane in chart.lanes]
        self.tops = lane_tops(chart)
        first, last = self._x(0), self._x(end)
        self.times = models.Range1d(first, last, bounds="auto", min_interval=(last - first) / end)

    def gantt(self) -> list[Any]:
        """The search box, and the chart."""
        rows = self.tops[-1]
        fit = min(rows, MAX_HEIGHT / ROW)
        lanes = models.Range1d(rows - GAP / 2, -GAP / 2, bounds="auto", min_interval=fit)
        figure = self._figure(int(fit * ROW), "width" if fit == rows else "both", y_range=lanes)
        figure.name, figure.toolbar_location = "gantt", "above"
        figure.add_tools(models.BoxZoomTool(), models.ResetTool())
        self._name_lanes(figure)
        placed = list(zip(self.chart.lanes, self.tops, strict=False))
        self._mark(figure, "closed", [(e.closed, e, top) for e, top in placed], -GAP / 2)
        self._mark(figure, "setup", [(e.setups, e, top) for e, top in placed], 0.1)
        bars = self._bars(figure, placed)
        self._mark(figure, "batch", [(e.batches, e, top) for e, top in placed], 0)
        labels = models.ColumnDataSource({"x": [], "y": [], "text": []}, name="labels")
        style = {"text_align": "center", "text_baseline": "middle", "text_font_size": "11px"}
        figure.text("x", "y", "text", source=labels, text_color="black", **style)
        box = models.TextInput(placeholder="Search by name; Enter zooms in", width=280, name="box")
        note = models.Div(text=HELP, render_as_text=True, align="center", name="note")
        parts = {"figure": figure, "bars": bars, "labels": labels, "box": box, "note": note}
        script = resources.files(__package__).joinpath("page.js").read_text("utf-8")

        def calling(function: str) -> Any:
            return models.CustomJS(args=parts | {"help": HELP}, code=f"{script}\n{function}()")

        relabel = calling("relabel")
        for each, change in itertools.product((self.times, lanes), ("start", "end")):
            each.js_on_change(change, relabel)
        lanes.js_on_change("end", calling("limitRows"))
        figure.js_on_change("inner_width", relabel)
        box.js_on_change("value_input", calling("highlight"))
        box.js_on_event("value_submit", calling("zoom"))
        return [models.Row(children=[box, note]), figure]

    def load(self, loads: Loads, panel: Panel) -> Any:
        figure = self._figure(
            PANEL, "width", title=models.Title(text=models.PlainText(panel.title))
        )
        figure.yaxis.ticker = models.BasicTicker(desired_num_ticks=3, min_interval=1)
        figure.yaxis.minor_tick_line_color = None
        if panel.closed:
            left, right = self._sides(panel.closed)
            figure.vstrip(x0=left, x1=right, **STYLES["closed"])
        values, edges = loads.stairs(panel.load.used)
        left, right = self._sides(list(itertools.pairwise(edges)))
        used = figure.quad(left, right, values, 0, fill_color=BLUE, alpha=0.55, line_color=None)
        figure.add_tools(models.HoverTool(renderers=[used], tooltips=[("load", "@top{0,0}")]))
        for limit in panel.load.limits:
            values, edges = loads.stairs(limit)
            xs = list(map(self._x, edges))
            figure.step(xs, [*values, values[-1]], mode="after", color=RED, line_width=1.5)
        return figure

    def _figure(self, height: int, zoomed: str, **options: Any) -> Any:
        wheel = models.WheelZoomTool(dimensions=zoomed, maintain_focus=False)
        figure = plotting.figure(
            x_range=self.times,
            x_axis_type="linear" if self.timeline is None else "datetime",
            frame_height=height,
            sizing_mode="stretch_width",
            min_border_left=max(60, int(LETTER * max(map(len, self.names))) + 20),
            min_border_right=30,
            tools=[models.PanTool(dimensions=zoomed), wheel],
            active_scroll=wheel,
            toolbar_location=None,
            **options,
        )
        figure.toolbar.logo = None
        if self.timeline is None:
            figure.xaxis.ticker = models.BasicTicker(min_interval=1)
            figure.xaxis.formatter = models.BasicTickFormatter(use_scientific=False)
        else:
            day, minute = "%a %d %b", "%H:%M\n%a %d %b"
            figure.xaxis.ticker.desired_num_ticks = 10
            figure.xaxis.formatter = models.DatetimeTickFormatter(
                minsec="%T", minutes=minute, hourmin=minute, hours=minute, days=day, months="%b %Y"
            )
        return figure

    def _name_lanes(self, figure: Any) -> None:
        middles = [(top + below - GAP) / 2 for top, below in itertools.pairwise(self.tops)]
        figure.yaxis.update(
            ticker=middles,
            formatter=models.CustomJSTickFormatter(
                args={"names": self.names, "middles": middles},
                code="return names[middles.indexOf(tick)]",
            ),
            major_label_policy=models.NoOverlap(min_distance=0),
            major_tick_line_color=None,
        )
        figure.ygrid.ticker = [top - GAP / 2 for top in self.tops]

    def _bars(self, figure: Any, placed: Iterable[tuple[Lane, float]]) -> Any:
        """A rectangle for each piece of work, and a dotted line across each pause."""
        colour = colours(self.chart)
        pieces, pauses = [], []
        for lane, top in placed:
            for row, bars in enumerate(lane.rows):
                middle = top + row + 0.5
                for bar in bars:
                    times = (moment(each, self.timeline) for each in (bar.start, bar.end))
                    facts = middle, colour[bar.group], bar.label, lane.name, *times
                    pieces += [(self._x(a), self._x(b), *facts) for a, b in bar.pieces]
                    gaps = itertools.pairwise(bar.pieces)
                    pauses += [(self._x(a[1]), middle, self._x(b[0]), middle) for a, b in gaps]
        if pauses:
            figure.segment(*zip(*pauses, strict=True), color="#404040", line_dash="dotted")
        columns = {key: [each[at] for each in pieces] for at, key in enumerate(BAR_COLUMNS)}
        source = models.ColumnDataSource(columns, name="bars")
        drawn = figure.hbar(
            y="middle",
            height=0.9,
            left="left",
            right="right",
            source=source,
            fill_color="colour",
            line_color="#404040",
            line_width=0.5 if len(pieces) < 2000 else 0.2,
        )
        tips = [(key, f"@{key}") for key in ("name", "resource", "start", "end")]
        figure.add_tools(models.HoverTool(renderers=[drawn], tooltips=tips, limit=4, visible=False))
        return source

    def _mark(
        self,
        figure: Any,
        kind: str,
        marks: Iterable[tuple[Sequence[Stretch], Lane, float]],
        inset: float,
    ) -> None:
        boxes = [
            (self._x(start), self._x(end), top + inset, top + len(lane.rows) - inset)
            for stretches, lane, top in marks
            for start, end in stretches
        ]
        if boxes:
            figure.quad(*zip(*boxes, strict=True), hatch_color="#737373", **STYLES[kind])

    def _sides(self, stretches: Sequence[Stretch]) -> tuple[list[float], list[float]]:
        return [self._x(a) for a, _ in stretches], [self._x(b) for _, b in stretches]

    def _x(self, time: int) -> float:
        """Bokeh knows no time zones, so a date is the milliseconds of the clock on the wall."""
        if self.timeline is None:
            return float(time)
        return (self.timeline.datetime(time).replace(tzinfo=None) - _EPOCH).total_seconds() * 1000
