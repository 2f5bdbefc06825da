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
from search.runtime.run import Run
from search.runtime.workers.channel import Channel
from search.runtime.workers.helper import Helper, Starter, exit_when_orphaned
from search.runtime.workers.link import cause_of, cause_of_exit
from search.runtime.workers.news import News

if sys.platform == "linux":
    import resource

_OPEN_FILES = "/proc/self/fd"
_OWN_STATE, _CORE = "/proc/thread-self/stat", 36  # and its field, counted from after the name


def can_fork(model: Model) -> bool:
    """Not beside threads, whose locks the copy would inherit, nor with users' code in the model,
    which could use the caller's open files and connections."""
    if sys.platform != "linux" or len(sys._current_frames()) > 1 or not os.path.isdir(_OPEN_FILES):
        return False
    kinds = {type(model), *map(type, model.constraints)}
    return all(is_own(kind.__module__) and not issubclass(kind, UserPropagator) for kind in kinds)


def fork_delay() -> float:
    """Seconds that a solve must last for each copy to pay.

    One costs the caller 10 to 25 ms in page faults, and more the more memory there is to map.
    """
    if sys.platform != "linux":
        return 0.05
    return 0.05 + resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * 2e-7


class Fork(Channel):
    """The caller's end. The helper exchanges news after every step."""

    def __init__(self, run: Run, starter: Starter, number: int) -> None:
        ours, theirs = socket.socketpair()
        super().__init__(ours)
        self.killed = self.reaped = False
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
                        _detach(parent, theirs)
                        helper = Helper(run.model, starter, number)
                        helper.inherit(run)
                        _serve(helper, Channel(theirs))
                    finally:
                        os._exit(0)
            except OSError:
                ours.close()
                raise
            finally:
                signal.pthread_sigmask(signal.SIG_SETMASK, mask)
        _move_away(self.pid)

    def receive(self) -> list[News]:
        received = super().receive()
        if self.lost and not (self.killed or self.reaped):
            received.append(News(failure=self._reap()))
        return received

    def stop(self) -> None:
        self.killed = True
        if not self.reaped:  # after which its id may be another's
            with contextlib.suppress(OSError):
                os.kill(self.pid, signal.SIGKILL)

    def close(self, deadline: float) -> None:
        """A killed process ends as soon as its memory is unmapped, so this does not give up."""
        self.stop()
        if not self.reaped:
            self._reap()
        self.socket.close()

    def _reap(self) -> str:
        self.reaped = True
        try:
            return cause_of_exit(os.waitstatus_to_exitcode(os.waitpid(self.pid, 0)[1]))
        except OSError:  # a handler of the caller's has reaped it
            return "its process has ended"


def _move_away(pid: int) -> None:
    """Linux tends to start a copy on the caller's core, and takes milliseconds to part the two.
    Barring that core for a moment moves the copy at once."""
    with contextlib.suppress(OSError, IndexError, ValueError), open(_OWN_STATE, "rb") as state:
        own, cores = int(state.read().rpartition(b")")[2].split()[_CORE]), os.sched_getaffinity(0)
        os.sched_setaffinity(pid, cores - {own})
        os.sched_setaffinity(pid, cores)


def _detach(parent: int, kept: socket.socket) -> None:
    """Let none of the caller's code run in the copy, and hold none of its files or sockets open.
    Signals stay blocked, but for Ctrl-Z."""
    signal.signal(signal.SIGTSTP, signal.SIG_DFL)
    signal.pthread_sigmask(signal.SIG_UNBLOCK, [signal.SIGTSTP])
    gc.freeze()  # or collecting the caller's garbage would run its finalizers twice
    sys.settrace(None)
    sys.setprofile(None)
    # Replaced and not closed, so that no object of the caller's comes to name a file of ours.
    nowhere = os.open(os.devnull, os.O_RDWR)
    for descriptor in {*map(int, os.listdir(_OPEN_FILES))} - {kept.fileno(), nowhere}:
        os.dup2(nowhere, descriptor)
    exit_when_orphaned(parent)


def _serve(helper: Helper, channel: Channel) -> None:
    try:
        while not (helper.run.is_done() or channel.lost):
            channel.send(helper.advance(functools.reduce(News.then, channel.receive(), News()), 0))
        channel.send(helper.advance(News()))
    except Exception as error:
        channel.finish()
        channel.send(News(failure=cause_of(error)))
    channel.finish()
