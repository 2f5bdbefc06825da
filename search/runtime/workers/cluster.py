"""A helper on a worker of a Dask cluster.

Each round is an ordinary task, since Dask's actors answer only to its default client. Tasks hold
nothing but bytes and standard functions, so the scheduler needs no cpkernel.
"""

import contextlib
import functools
import operator
import pickle
import threading
import time
import uuid
import zlib
from collections.abc import Callable
from typing import Any

from cpkernel import ModelError
from cpkernel.text import quoted
from search.runtime.workers.link import Lost, cause_of

ROLL_CALL = 0.5  # seconds between checks that a silent worker is still in the cluster
BULKY = 100_000  # bytes, from where a helper is sent as data: Dask warns of large tasks
MOST_SILENCE = 5  # seconds for which a worker may leave its first task undone without a warning


def cluster_workers(client: Any) -> list[str]:
    """The addresses of the workers that a ``distributed.Client`` reaches."""
    if not (hasattr(client, "nthreads") and hasattr(client, "submit")):
        raise ModelError(f"the cluster must be a distributed.Client, not {quoted(client)}")
    try:
        return sorted(client.nthreads())
    except Exception as error:  # Dask has no one class for these
        raise ModelError(f"the cluster cannot be reached ({cause_of(error)})") from None


class ClusterRemote:
    """The helper is the result of a task, which its worker drops when this lets go of it."""

    def __init__(self, client: Any, worker: str) -> None:
        self.client = client
        self.worker = worker
        self.stopped = threading.Event()
        self.made = time.monotonic()
        self.answered = False
        self.helper: Any = None
        self.version = _own_version()  # beside a search, a thread takes seconds over so many files

    def open(self, pickled_helper: bytes) -> None:
        theirs, ours = self._run(_make_probe()), self.version
        self.answered = True
        if theirs is None:
            raise Lost("cpkernel is not installed there")
        if theirs != ours:
            raise Lost(f"it has another version of cpkernel: {theirs}, not {ours}")
        if len(pickled_helper) < BULKY:
            self.helper = self._submit(pickle.loads, pickled_helper)
        else:
            packed = zlib.compress(pickled_helper, 1)  # to a sixth, while the caller searches
            data = self.client.scatter(packed, workers=[self.worker], hash=False)
            unpacked = self._submit(zlib.decompress, data)
            self.helper = self._submit(pickle.loads, unpacked)
            _release(data)
            _release(unpacked)

    def advance(self, request: bytes) -> bytes:
        return bytes(self._run(operator.call, self.helper, request))

    def stop(self) -> None:
        self.stopped.set()
        if not self.answered and (waited := time.monotonic() - self.made) > MOST_SILENCE:
            raise Lost(f"it ran no task in {waited:.0f} s, so it may be busy with others")

    def close(self) -> None:
        if self.helper is not None:
            _release(self.helper)

    def _submit(self, function: Callable[..., object], *arguments: object) -> Any:
        key = f"cpkernel-{uuid.uuid4().hex}"
        return self.client.submit(function, *arguments, workers=[self.worker], key=key)

    def _run(self, function: Callable[..., object], *arguments: object) -> Any:
        future, checked = self._submit(function, *arguments), time.monotonic()
        try:
            # A short timeout on `result` would cancel a transfer that is under way.
            while not future.done():
                if self.stopped.wait(0.005):
                    raise Lost("the solve has ended")
                if time.monotonic() > checked + ROLL_CALL:
                    checked = time.monotonic()
                    self._call_roll()
            if future.status != "finished":  # as when the data that it held is gone
                self._call_roll()
            return future.result(timeout=60)
        finally:
            _release(future)

    def _call_roll(self) -> None:
        if self.worker not in self.client.nthreads():
            raise Lost("it has left the cluster")


def _release(future: Any) -> None:
    with contextlib.suppress(Exception):  # the cluster may be gone
        future.release()


@functools.cache
def _own_version() -> str | None:
    return _make_probe()()


def _make_probe() -> Callable[[], str | None]:
    """Dask sends a nested function by value, so this one runs where cpkernel is missing too."""

    def installed_version() -> str | None:
        """With a digest of the source, since workers share the numbers of their variables."""
        import hashlib
        import importlib.util
        import pathlib

        if importlib.util.find_spec("cpkernel") is None:
            return None
        digest = hashlib.sha256()
        for package in ("cpkernel", "scheduling", "search"):
            folder = pathlib.Path(importlib.import_module(package).__path__[0])
            for path in sorted(folder.rglob("*.py"), key=pathlib.Path.as_posix):
                digest.update(path.read_bytes().replace(b"\r", b""))
        version = getattr(importlib.import_module("cpkernel"), "__version__", "")
        return f"{version} source {digest.hexdigest()[:8]}".strip()

    return installed_version
