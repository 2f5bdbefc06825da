"""Source locations: the lines of users' programs that post constraints."""

import sys

Source = tuple[str, int]  # file and line

_OWN_MODULES = ("cpkernel.", "scheduling.")


def is_own(module: str) -> bool:
    return module.startswith(_OWN_MODULES)


def caller() -> Source:
    """The innermost line outside these packages. It reads no file, since every constraint asks."""
    frame = sys._getframe(2)
    while frame.f_globals.get("__name__", "").startswith(_OWN_MODULES) and frame.f_back:
        frame = frame.f_back
    return frame.f_code.co_filename, frame.f_lineno
