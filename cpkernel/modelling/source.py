"""Source locations: the lines of users' programs that post constraints."""

import sys

Source = tuple[str, int]  # file and line


def is_own(module: str) -> bool:
    return module.startswith(("cpkernel.", "scheduling."))


def _is_inner(module: str) -> bool:
    return is_own(module) or module == "contextlib"  # which wraps some of our functions


class Sources:
    """For each constraint, the innermost line outside these packages when it was posted.

    Every constraint pays for this and few are asked about, so noting is kept cheap.
    """

    def __init__(self) -> None:
        self._constraints: list[object] = []
        self._lines: list[Source] = []
        self._known: dict[tuple[int, int], Source] = {}
        self._codes: list[object] = []  # which keeps their ids from reuse

    def note(self, constraint: object) -> None:
        frame = sys._getframe()
        while _is_inner(frame.f_globals.get("__name__", "")) and frame.f_back:
            frame = frame.f_back
        place = id(frame.f_code), frame.f_lasti  # the line takes a scan of the code to work out
        if place not in self._known:
            self._known[place] = frame.f_code.co_filename, frame.f_lineno
            self._codes.append(frame.f_code)
        self._constraints.append(constraint)
        self._lines.append(self._known[place])

    def by_id(self) -> dict[int, Source]:
        return dict(zip(map(id, self._constraints), self._lines, strict=True))
