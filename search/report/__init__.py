"""Solutions as rows, files and text. Each function takes a ``Result`` or a ``Solution``."""

from search.report.checking import check
from search.report.loading import load
from search.report.saving import rows, save
from search.report.terminal import text_gantt

__all__ = ["check", "load", "rows", "save", "text_gantt"]
