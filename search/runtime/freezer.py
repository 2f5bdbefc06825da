"""The freezer, which hides a large model and what is read from it from the garbage collector."""

import contextlib
import gc
import weakref
from collections.abc import Iterator

LARGE = 20_000  # constraints, from where a full collection is a noticeable pause
BUILT_IN = 1000  # some Pythons start with fewer than so many objects frozen

_thawed: weakref.WeakSet["Freezer"] = weakref.WeakSet()


class Freezer:
    """A full collection over millions of objects takes seconds, in which no limit is kept.

    It does nothing outside ``open``, for a small model, or if others have frozen anything.
    """

    def __init__(self) -> None:
        self.active = False

    @contextlib.contextmanager
    def open(self, constraints: int) -> Iterator[None]:
        self.active = constraints >= LARGE and gc.get_freeze_count() < BUILT_IN
        if self.active and _thawed:
            # Thawed objects never prompt a collection, so earlier runs would pile up.
            gc.collect()
            _thawed.clear()
        try:
            self.freeze()
            yield
        finally:
            if self.active:
                gc.unfreeze()
                _thawed.add(self)
                self.active = False

    def freeze(self) -> None:
        """Hide all that exists now. It suits only what lasts as long as the run."""
        if self.active:
            gc.freeze()
