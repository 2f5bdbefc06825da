"""Making and writing figures, without touching pyplot's global state."""

from __future__ import annotations

import datetime as dt
import functools
import importlib
import io
from typing import TYPE_CHECKING, Any

from scheduling import Timeline
from search.report.files import FilePath, format_of, write_atomically
from search.report.subject import moment

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

SUFFIXES = ("png", "svg")
WIDTH = 10  # inches
CLOSED: dict[str, Any] = {"facecolor": "0.87", "linewidth": 0, "zorder": 0.8}
LITERAL: dict[str, Any] = {"parse_math": False, "usetex": False}  # for text that holds names


def require(library: str) -> None:
    try:
        importlib.import_module(library)
    except ImportError:
        message = f"this chart needs {library}; install it with: pip install {library}"
        raise ImportError(f"{message} (the extra 'plot' of cpkernel)") from None


def new_figure(height: float, path: FilePath | None, width: float = WIDTH) -> Figure:
    if path is not None:
        format_of(path, SUFFIXES)
    require("matplotlib")
    from matplotlib.figure import Figure

    figure = Figure(figsize=(width, height), dpi=120, layout="constrained")
    # A notebook shows a figure by itself only once pyplot has been used.
    vars(figure)["_repr_png_"] = functools.partial(_rendered, figure, "png")
    return figure


def finish(figure: Figure, path: FilePath | None) -> Figure:
    if path is not None:
        write_atomically(path, _rendered(figure, format_of(path, SUFFIXES)))
    return figure


def show_time(axes: Axes, end: int, timeline: Timeline | None) -> None:
    """The axis counts model time from 0 to ``end``. With a timeline, its ticks are at dates."""
    from matplotlib import dates

    if timeline is None:
        axes.locator_params(axis="x", integer=True)
        axes.set(xlim=(0, end), xlabel="time")
        return
    zone = timeline.origin.tzinfo or dt.UTC
    first, last = (timeline.datetime(time).replace(tzinfo=zone) for time in (0, end))
    locator: Any = dates.AutoDateLocator(zone, minticks=4, maxticks=14)  # type: ignore[no-untyped-call]
    as_day: Any = dates.date2num
    low, high = as_day(first), as_day(last)
    days = [day for day in locator.tick_values(first, last) if low <= day <= high]
    midnight = ["", "%Y", "%d %b", "%a %d %b", "%H:%M", "%H:%M"]
    formats = ["%Y", "%b", "%d %b", "%H:%M", "%H:%M", "%S.%f"]
    formatter: Any = dates.ConciseDateFormatter(locator, zone, formats, zero_formats=midnight)  # type: ignore[no-untyped-call]
    times = [(day - low) / (high - low) * end for day in days]
    axes.set_xticks(times, formatter.format_ticks(days), fontsize=9)
    axes.set(xlim=(0, end), xlabel=f"{moment(0, timeline)} to {moment(end, timeline)}")


def _rendered(figure: Figure, format: str) -> bytes:
    from matplotlib import rc_context

    content = io.BytesIO()
    # Text stays searchable, and the same chart gives the same file.
    with rc_context({"svg.fonttype": "none", "svg.hashsalt": "cpkernel"}):
        figure.savefig(content, format=format, metadata={"Date": None} if format == "svg" else None)
    return content.getvalue()
