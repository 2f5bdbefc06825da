"""What pictures and pages share: colours, the places of lanes, and short names."""

import itertools
from collections.abc import Hashable

from search.report.lanes import Chart

BLUE, RED = "#3f7fb8", "#c8433f"
# Light enough for black labels.
COLOURS = (
    *("#8ab8e0", "#f7b267", "#93d08b", "#f2938f", "#bda6dc", "#cdb09b", "#f3b4da", "#d9d96c"),
    *("#7fd6d9", "#5f9ed1", "#e8913a", "#5cb571", "#e56f78", "#9f86cf", "#f5e3a3", "#c5e3f6"),
)
GAP = 0.4  # rows between lanes


def colours(chart: Chart) -> dict[Hashable, str]:
    """By the group of a bar."""
    groups = (bar.group for lane in chart.lanes for bars in lane.rows for bar in bars)
    return dict(zip(dict.fromkeys(groups), itertools.cycle(COLOURS)))


def lane_tops(chart: Chart) -> list[float]:
    """In rows from the top, and then where one more lane would begin."""
    return [0.0, *itertools.accumulate(len(lane.rows) + GAP for lane in chart.lanes)]


def shortened(text: str, length: int = 30) -> str:
    return text if len(text) <= length else f"{text[: length - 1]}…"
