"""The log of a solve's progress."""

import contextlib
from collections.abc import Iterator
from typing import TextIO

from search.runtime.result import Progress

PATIENCE = 0.5  # seconds without a line, after which it says what the solve is busy with


class Log:
    """On a terminal, one line that is redrawn. Elsewhere, a line per change, a few a second.

    A change of strategy is shown at once, so a schedule without a line of its own was found by
    the strategy on the line before.
    """

    def __init__(self, stream: TextIO) -> None:
        self.stream = stream
        self.live = stream.isatty()
        self.last: Progress | None = None
        self.source = ""
        self.task = ""

    @contextlib.contextmanager
    def during(self, task: str) -> Iterator[None]:
        """Name what is done in the block, should it take long."""
        outer, self.task = self.task, task
        try:
            yield
        finally:
            self.task = outer

    def show(self, progress: Progress, source: str = "") -> None:
        """``source`` names the strategy that found the best schedule."""
        last, changed = self.last, source != self.source
        silence = progress.seconds - (0 if last is None else last.seconds)
        if self.task and silence >= PATIENCE and not changed:
            self._write(progress, f"  {self.task}")
        elif changed or last is None or (silence >= 0.2 and not self.task):
            shown = (None, None) if last is None else (last.objective, last.bound)
            if changed or self.live or (progress.objective, progress.bound) != shown:
                self.source = source
                self._write(progress, f"  found by {source}" if source else "")

    def finish(self, progress: Progress, status: str) -> None:
        self._write(progress, f"  {status}")
        if self.live:
            print(file=self.stream)

    def _write(self, progress: Progress, ending: str) -> None:
        self.last = progress
        objective, bound = ("-" if v is None else v for v in (progress.objective, progress.bound))
        gap = "-" if progress.gap is None else f"{progress.gap:.2%}"
        line = f"{progress.seconds:7.2f} s  objective {objective}  bound {bound}  gap {gap}{ending}"
        self.stream.write(f"\r{line}\x1b[K" if self.live else f"{line}\n")
        self.stream.flush()
