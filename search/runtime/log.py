"""The log of a solve's progress."""

from typing import TextIO

from search.runtime.result import Progress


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

    def show(self, progress: Progress, source: str = "") -> None:
        """``source`` names the strategy that found the best schedule."""
        last, changed = self.last, source != self.source
        if changed or last is None or progress.seconds - last.seconds >= 0.2:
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
