"""Charts, which need the extra 'plot'. Each returns a ``Figure``, and writes it if given a path."""

from search.plot.curves import load, progress
from search.plot.schedule import gantt

__all__ = ["gantt", "load", "progress"]
