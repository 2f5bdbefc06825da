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

from search.runtime.workers.helper import exit_when_orphaned
from search.runtime.workers.link import Lost, cause_of_exit

_BOOT = (
    "import pickle, sys; sys.path[:] = pickle.load(sys.stdin.buffer); "
    "from search.runtime.workers.process import serve; serve()"
)


class ProcessRemote:
    """Talks to the process in pickles, over its standard input and output."""

    def __init__(self) -> None:
        if getattr(sys, "frozen", False):
            raise Lost("a bundled application has no interpreter to start")
        self.process = subprocess.Popen(
            [sys.executable, "-P", "-c", _BOOT],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
        )
        self.requests = cast("IO[bytes]", self.process.stdin)
        self.replies = cast("IO[bytes]", self.process.stdout)

    def open(self, pickled_helper: bytes) -> None:
        self._ask(sys.path)
        self._ask(pickled_helper)

    def advance(self, request: bytes) -> bytes:
        self._ask(request)
        try:
            return bytes(pickle.load(self.replies))
        except (EOFError, pickle.UnpicklingError):
            raise Lost(cause_of_exit(self.process.wait())) from None

    def stop(self) -> None:
        self.process.kill()

    def close(self) -> None:
        self.process.kill()
        self.process.wait()
        for pipe in (self.requests, self.replies):
            with contextlib.suppress(OSError):
                pipe.close()

    def _ask(self, message: object) -> None:
        with contextlib.suppress(OSError):  # if it has died, the missing reply shows that
            _send(self.requests, message)


def serve() -> None:
    """The process's whole life. It ends when the caller kills it, or has itself ended."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # what users' propagators print must not reach the pipe
    exit_when_orphaned(os.getppid())
    helper = pickle.loads(pickle.load(sys.stdin.buffer))
    while True:
        _send(replies, helper(pickle.load(sys.stdin.buffer)))


def _send(pipe: IO[bytes], message: Any) -> None:
    pickle.dump(message, pipe)
    pipe.flush()
