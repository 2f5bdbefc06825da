"""The time and memory of calls. Processes are forked, so imports are paid outside any timing."""

import contextlib
import functools
import importlib
import multiprocessing
import os
import signal
import sys
import time
import traceback
from collections.abc import Callable
from multiprocessing.connection import Connection
from typing import Any, TypeVar

T = TypeVar("T")

_RSS_PER_MEGABYTE = 1 << 20 if sys.platform == "darwin" else 1 << 10


class Crashed(Exception):
    """The call raised, died or hung."""


def timed(function: Callable[..., T], *arguments: Any, **keywords: Any) -> tuple[T, float]:
    """Its result, and the CPU seconds that it took."""
    started = time.process_time()
    return function(*arguments, **keywords), time.process_time() - started


def isolated(call: Callable[[], T], patience: float | None = None) -> tuple[T, float]:
    """Its result, and the peak megabytes of its process or of the largest that it started.

    The process is killed after ``patience`` seconds.
    """
    receiver, sender = multiprocessing.Pipe(duplex=False)
    sys.stdout.flush()
    pid = os.fork()
    if pid == 0:
        try:
            sender.send(call())
        except Exception:
            traceback.print_exc()
        finally:
            os._exit(0)
    sender.close()
    answered = False
    try:
        if not receiver.poll(patience):
            raise Crashed(f"no answer in {patience} s")
        result = receiver.recv()
        answered = True
    except EOFError:
        raise Crashed("the process ended without an answer") from None
    finally:
        if not answered:
            os.kill(pid, signal.SIGKILL)
        usage = os.wait4(pid, 0)[2]
        receiver.close()
    return result, usage.ru_maxrss / _RSS_PER_MEGABYTE


class Launcher:
    """Imports a heavy module in a process of its own, where it cannot count as our memory."""

    def __init__(self, module: str) -> None:
        self.connection, theirs = multiprocessing.Pipe()
        context = multiprocessing.get_context("fork")
        context.Process(target=self._serve, args=(module, theirs), daemon=True).start()
        theirs.close()
        try:
            self.connection.recv()
        except EOFError:
            raise ImportError(f"{module} cannot be imported") from None

    def isolated(self, function: str, arguments: tuple[Any, ...], patience: float | None) -> Any:
        """Like ``isolated``, for a function of the module."""
        self.connection.send((function, arguments, patience))
        answer = self.connection.recv()
        if isinstance(answer, Crashed):
            raise answer
        return answer

    def _serve(self, name: str, connection: Connection) -> None:
        self.connection.close()
        with contextlib.suppress(EOFError, BrokenPipeError, KeyboardInterrupt):
            module = importlib.import_module(name)
            connection.send(None)
            while True:
                function, arguments, patience = connection.recv()
                try:
                    call = functools.partial(getattr(module, function), *arguments)
                    connection.send(isolated(call, patience))
                except Crashed as error:
                    connection.send(error)
