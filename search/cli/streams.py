"""Writing to streams that may be closed, and turning what goes wrong into one line."""

import contextlib
import os
import sys
from collections.abc import Iterator
from typing import TextIO


class Refusal(Exception):
    """Input or arguments that cannot be used, in one line."""


@contextlib.contextmanager
def refusing(path: str) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise Refusal(f"{path}: {error.strerror or error}") from None


def write(stream: TextIO | None, text: str) -> None:
    """A reader that has gone, as ``head`` does, is no fault. A result that is lost is one."""
    if stream is None:
        return
    try:
        encoding = stream.encoding or "utf-8"  # a code page may lack the letters of a file's name
        print(text.encode(encoding, "backslashreplace").decode(encoding), file=stream, flush=True)
    except OSError as error:
        # Otherwise Python fails again, noisily, when it flushes the stream on exit.
        with open(os.devnull, "w") as nowhere:
            os.dup2(nowhere.fileno(), stream.fileno())
        if stream is sys.stdout and not isinstance(error, BrokenPipeError):
            raise Refusal(f"<stdout>: {error.strerror}") from None
