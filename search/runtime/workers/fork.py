"""A helper in a copy of the calling process, which is at work within milliseconds."""

import contextlib
import functools
import gc
import os
import signal
import socket
import sys
import warnings

from cpkernel import Model
from cpkernel.modelling.source import is_own
from cpkernel.user.propagator import UserPropagator
from search.runtime.workers.channel import Channel
from search.runtime.workers.helper import Helper, Starter, exit_when_orphaned
from search.runtime.workers.news import News


def can_fork(model: Model) -> bool:
    """Not beside threads, whose locks the copy would inherit, nor with users' code in the model,
    which could use the caller's open files and connections."""
    if sys.platform != "linux" or len(sys._current_frames()) > 1:
        return False
    kinds = {type(model), *map(type, model.constraints)}
    return all(is_own(kind.__module__) and not issubclass(kind, UserPropagator) for kind in kinds)


def fork_delay() -> float:
    """Seconds that a solve must last for each copy to pay.

    One costs the caller about 25 ms in page faults, and more the more memory there is to map.
    """
    import resource  # not on every platform

    return 0.05 + resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * 2e-7


class Fork(Channel):
    """The caller's end. The helper exchanges news after every step."""

    def __init__(self, model: Model, starter: Starter, number: int) -> None:
        ours, theirs = socket.socketpair()
        super().__init__(ours)
        parent = os.getpid()
        with theirs, warnings.catch_warnings():
            # Threads of C libraries share no lock with a search.
            warnings.simplefilter("ignore", DeprecationWarning)
            # No handler may run before the copy has dropped them, or it would unwind as the caller.
            mask = signal.pthread_sigmask(signal.SIG_BLOCK, signal.valid_signals())
            try:
                self.pid = os.fork()
                if self.pid == 0:
                    try:
                        ours.close()
                        _detach(parent)
                        _serve(Helper(model, starter, number), Channel(theirs))
                    finally:
                        os._exit(0)
            except OSError:
                ours.close()
                raise
            finally:
                signal.pthread_sigmask(signal.SIG_SETMASK, mask)

    def close(self) -> None:
        with contextlib.suppress(OSError):  # a handler of the caller's may have reaped it
            os.kill(self.pid, signal.SIGKILL)
            os.waitpid(self.pid, 0)
        self.socket.close()


def _detach(parent: int) -> None:
    """Let none of the caller's code run in the copy. Signals stay blocked, but for Ctrl-Z."""
    signal.signal(signal.SIGTSTP, signal.SIG_DFL)
    signal.pthread_sigmask(signal.SIG_UNBLOCK, [signal.SIGTSTP])
    gc.freeze()  # or collecting the caller's garbage would run its finalizers twice
    sys.settrace(None)
    sys.setprofile(None)
    exit_when_orphaned(parent)


def _serve(helper: Helper, channel: Channel) -> None:
    while not (helper.run.is_done() or channel.lost):
        channel.send(helper.advance(functools.reduce(News.then, channel.receive(), News()), 0))
    channel.send(helper.advance(News()))
    channel.finish()
