"""Charts, which need matplotlib. Each returns its ``Figure``, and writes it if given a path."""

from search.plot.curves import load, progress
from search.plot.schedule import gantt

__all__ = ["gantt", "load", "progress"]
