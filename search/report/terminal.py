"""A Gantt chart in characters."""

import unicodedata
from collections.abc import Sequence

from cpkernel.arguments import as_count
from scheduling import Timeline
from scheduling.time.times import Stretch
from search.report.lanes import Bar, Chart, Lane
from search.report.subject import Solved, as_solution, as_timeline, moment

SETUP, CLOSED, PAUSED, WORK, CUT = "~", "x", ".", "=", "*"
MAX_WIDTH = 10_000
NAME_WIDTH = 16


def text_gantt(solved: Solved, *, width: int = 100, timeline: Timeline | None = None) -> str:
    """Lines of at most ``width`` columns: ``[name==]`` is an activity, and ``#`` a short one."""
    width = min(as_count(width, "the width", 40), MAX_WIDTH)
    chart = Chart(as_solution(solved))
    names = [_cells(lane.name)[:NAME_WIDTH] for lane in chart.lanes]
    margin = max(map(len, names))
    scale = _Scale(chart.end, width - margin - 3)
    lines = []
    for lane, name in zip(chart.lanes, names, strict=True):
        for number, bars in enumerate(lane.rows):
            title = _joined([] if number else name, margin)
            lines.append(f"{title} |{_joined(scale.row(lane, bars), scale.columns)}|")
    first, last = (moment(time, as_timeline(timeline)) for time in (0, chart.end))
    if len(first) + len(last) < scale.columns:
        lines.append(f"{'':{margin}}  {first}{last:>{scale.columns - len(first)}}")
    else:
        lines += [f"{first:>{min(width, margin + 2 + len(first))}}", f"{last:>{len(lines[0]) - 1}}"]
    return "\n".join(lines)


class _Scale:
    def __init__(self, end: int, room: int) -> None:
        self.end = end
        # Where it can, each unit of time gets the same number of columns.
        self.columns = room if end > room else room // end * end

    def row(self, lane: Lane, bars: Sequence[Bar]) -> list[str]:
        cells = [" "] * self.columns
        spans = [(bar.start, bar.end) for bar in bars]
        for mark, stretches in ((PAUSED, spans), (CLOSED, lane.closed), (SETUP, lane.setups)):
            for stretch in stretches:
                first, last = self._columns(stretch)
                cells[first:last] = mark * (last - first)
        for bar in bars:
            for piece in bar.pieces:
                first, last = self._columns(piece)
                if last - first > 1:
                    cells[first:last] = ["[", *_fitted(bar.label, last - first - 2), "]"]
                elif piece[0] < piece[1]:
                    cells[min(first, self.columns - 1)] = "#"
        return cells

    def _columns(self, stretch: Stretch) -> Stretch:
        first, last = (min(time, self.end) * self.columns // self.end for time in stretch)
        return first, last


def _fitted(label: str, room: int) -> list[str]:
    """A name that is cut says so, since ``J1`` must not pass for ``J12``."""
    cells = _cells(label)
    if len(cells) > room:
        cells = [*cells[: room - 1], CUT] if room >= 5 else []
    return [*cells, *WORK * (room - len(cells))]


def _cells(text: str) -> list[str]:
    """What each column holds. A wide character stands in its second, after an empty one."""
    cells: list[str] = []
    for character in text:
        if unicodedata.combining(character) and cells:
            cells[-1] += character
        else:
            cells += [""] * (unicodedata.east_asian_width(character) in "WF") + [character]
    return cells


def _joined(cells: Sequence[str], columns: int) -> str:
    """Padded, and with a blank where a wide character was cut in two."""
    padded = [*cells, *" " * (columns - len(cells))]
    after = [*padded, " "][1:]
    wide = (unicodedata.east_asian_width(each[:1] or " ") in "WF" for each in after)
    return "".join(cell or ("" if whole else " ") for cell, whole in zip(padded, wide, strict=True))
