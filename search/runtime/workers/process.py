"""A helper in a fresh interpreter, for when the calling process cannot be copied.

It never imports the caller's script, which therefore needs no
``__main__`` guard. A model that holds functions of that script cannot be loaded there.
"""

import contextlib
import os
import pickle
import signal
import subprocess
import sys
from typing import IO, Any, cast

from search.runtime.workers.helper import Helper, Starter, exit_when_orphaned
from search.runtime.workers.news import News

_BOOT = (
    "import pickle, sys; sys.path[:] = pickle.load(sys.stdin.buffer); "
    "from search.runtime.workers.process import serve; serve()"
)


class ProcessRemote:
    """Talks to the process in pickles, over its standard input and output."""

    def __init__(self) -> None:
        if getattr(sys, "frozen", False):
            raise OSError("a bundled application has no interpreter to start")
        self.process = subprocess.Popen(
            [sys.executable, "-P", "-c", _BOOT],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
        )
        self.requests = cast("IO[bytes]", self.process.stdin)
        self.replies = cast("IO[bytes]", self.process.stdout)

    def open(self, pickled_model: bytes, starter: Starter, number: int) -> None:
        _send(self.requests, sys.path)
        _send(self.requests, (pickled_model, starter, number))

    def advance(self, news: News) -> News:
        _send(self.requests, news)
        return cast("News", pickle.load(self.replies))

    def close(self) -> None:
        self.process.kill()
        self.process.wait()
        for pipe in (self.requests, self.replies):
            with contextlib.suppress(OSError):
                pipe.close()


def serve() -> None:
    """The process's whole life. It ends when the caller kills it, or has itself ended."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # what users' propagators print must not reach the pipe
    exit_when_orphaned(os.getppid())
    helper = Helper(*pickle.load(sys.stdin.buffer))
    while True:
        _send(replies, helper.advance(pickle.load(sys.stdin.buffer)))


def _send(pipe: IO[bytes], message: Any) -> None:
    pickle.dump(message, pipe)
    pipe.flush()
