"""Precedences between the starts and ends of two activities."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Generic

import attrs

from cpkernel.loading.loader import Loader
from scheduling.activities.constraint import TimeConstraint
from scheduling.activities.timed import A


@attrs.frozen(eq=False, repr=False)
class Precedence(TimeConstraint, Generic[A]):
    """If both are present, a point of ``after`` is at least ``delay`` past one of ``before``."""

    before: A
    before_point: str  # "start" or "end"
    after: A
    after_point: str
    delay: int

    def check(self, values: Sequence[int]) -> bool:
        if not (self.before.is_present(values) and self.after.is_present(values)):
            return True
        earlier = self.before.times(values)[self.before_point == "end"]
        later = self.after.times(values)[self.after_point == "end"]
        return later >= earlier + self.delay

    def post(self, loader: Loader) -> None:
        before, after = self.before.interval(loader), self.after.interval(loader)
        earlier, later = getattr(before, self.before_point), getattr(after, self.after_point)
        if before.present == after.present:
            loader.add_arc(earlier, later, self.delay)
        else:
            loader.add_push(earlier, later, self.delay, before.present)
            loader.add_push(later.negated(), earlier.negated(), self.delay, after.present)

    def is_sequential(self) -> bool:
        """Whether it makes one activity end by the start of the other."""
        return (self.before_point, self.after_point) == ("end", "start") and self.delay >= 0

    def __repr__(self) -> str:
        if self.delay < 0:
            return (
                f"the {self.before_point} of {self.before!r} is at most {-self.delay} after the "
                f"{self.after_point} of {self.after!r}"
            )
        delay = f" by at least {self.delay}" if self.delay else ""
        return (
            f"the {self.before_point} of {self.before!r} precedes the {self.after_point} of "
            f"{self.after!r}{delay}"
        )
