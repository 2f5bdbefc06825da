"""Making and writing figures, without touching pyplot's global state."""

from __future__ import annotations

import functools
import io
from typing import TYPE_CHECKING, Any

from search.report.files import FilePath, format_of, write_atomically

if TYPE_CHECKING:
    from matplotlib.figure import Figure

SUFFIXES = ("png", "svg")
WIDTH = 10  # inches
CLOSED: dict[str, Any] = {"facecolor": "0.87", "linewidth": 0, "zorder": 0.8}
LITERAL: dict[str, Any] = {"parse_math": False, "usetex": False}  # for text that holds names


def require_matplotlib() -> None:
    try:
        import matplotlib  # noqa: F401
    except ImportError:
        message = "charts need matplotlib; install it with: pip install matplotlib"
        raise ImportError(f"{message} (the extra 'plot' of cpkernel)") from None


def new_figure(height: float, path: FilePath | None, width: float = WIDTH) -> Figure:
    if path is not None:
        format_of(path, SUFFIXES)
    require_matplotlib()
    from matplotlib.figure import Figure

    figure = Figure(figsize=(width, height), dpi=120, layout="constrained")
    # A notebook shows a figure by itself only once pyplot has been used.
    vars(figure)["_repr_png_"] = functools.partial(_rendered, figure, "png")
    return figure


def finish(figure: Figure, path: FilePath | None) -> Figure:
    if path is not None:
        write_atomically(path, _rendered(figure, format_of(path, SUFFIXES)))
    return figure


def shortened(text: str, length: int = 30) -> str:
    return text if len(text) <= length else f"{text[: length - 1]}…"


def _rendered(figure: Figure, format: str) -> bytes:
    from matplotlib import rc_context

    content = io.BytesIO()
    # Text stays searchable, and the same chart gives the same file.
    with rc_context({"svg.fonttype": "none", "svg.hashsalt": "cpkernel"}):
        figure.savefig(content, format=format, metadata={"Date": None} if format == "svg" else None)
    return content.getvalue()
