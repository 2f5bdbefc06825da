"""Dates and durations of the real world as model time."""

import datetime as dt
from typing import SupportsIndex

import attrs

from cpkernel import ModelError
from cpkernel.arguments import as_option
from cpkernel.text import quoted
from scheduling.time.times import as_time


@attrs.frozen
class Timeline:
    """Model time 0 is at ``origin``, and each step of it lasts ``unit``.

    With a time zone it counts the time that really passes, so a day may have 23 or 25 hours.
    """

    origin: dt.datetime
    unit: dt.timedelta

    def __attrs_post_init__(self) -> None:
        if not isinstance(self.origin, dt.datetime):
            raise ModelError(
                f"the origin of a timeline must be a datetime, not {quoted(self.origin)}"
            )
        if not (isinstance(self.unit, dt.timedelta) and self.unit > dt.timedelta()):
            raise ModelError(
                f"the unit of a timeline must be a positive timedelta, not {quoted(self.unit)}"
            )

    def time(self, value: dt.datetime | dt.timedelta, *, rounding: str | None = None) -> int:
        """A datetime as a time, or a timedelta as a duration. One that falls between two units
        needs the ``rounding`` "up" or "down"."""
        as_option(rounding, (None, "up", "down"), "rounding")
        if isinstance(value, dt.datetime):
            if value != value:  # an empty cell, as pandas reads it
                raise ModelError(f"a timeline cannot convert the missing date {value}")
            if (value.utcoffset() is None) != (self.origin.utcoffset() is None):
                raise ModelError(f"{value} and the origin must both have a time zone, or neither")
            elapsed = _absolute(value) - _absolute(self.origin)
        elif isinstance(value, dt.timedelta):
            elapsed = value
        else:
            raise ModelError(f"a timeline converts a datetime or a timedelta, not {quoted(value)}")
        units, rest = divmod(elapsed, self.unit)
        if rest and rounding is None:
            raise ModelError(
                f'{value} falls between two units of {self.unit}; give rounding="up" or "down"'
            )
        return as_time(units + (bool(rest) and rounding == "up"), f"the model time of {value}")

    def datetime(self, time: SupportsIndex) -> dt.datetime:
        """The datetime of a time, in the time zone of the origin."""
        try:
            moment = _absolute(self.origin) + self.timedelta(time)
            return moment if moment.utcoffset() is None else moment.astimezone(self.origin.tzinfo)
        except OverflowError:
            raise ModelError(f"the time {time} lies outside the years 1 to 9999") from None

    def timedelta(self, duration: SupportsIndex) -> dt.timedelta:
        """The timedelta of a duration."""
        try:
            return as_time(duration, "the time to convert") * self.unit
        except OverflowError:
            raise ModelError(f"the time {duration} is too large for a timedelta") from None


def _absolute(moment: dt.datetime) -> dt.datetime:
    """Within one time zone, Python's arithmetic would follow the clock on the wall."""
    return moment if moment.utcoffset() is None else moment.astimezone(dt.UTC)
