"""The usual measures of one activity, to be weighted and summed, or passed to ``maximum``."""

from typing import SupportsIndex

from cpkernel import Expr, ModelError, maximum
from cpkernel.text import quoted
from scheduling.activities.activity import Activity
from scheduling.time.times import as_time


def tardiness(activity: Activity, due: Expr | SupportsIndex) -> Expr:
    """By how much the activity ends after ``due``; 0 if it is on time or absent."""
    return maximum(_time_past(activity, due, "due date"), 0)


def earliness(activity: Activity, due: Expr | SupportsIndex) -> Expr:
    """By how much the activity ends before ``due``; 0 if it does not, or is absent."""
    return maximum(-_time_past(activity, due, "due date"), 0)


def flow_time(activity: Activity, release: Expr | SupportsIndex = 0) -> Expr:
    """The time from ``release`` to the activity's end; 0 if it is absent."""
    return _time_past(activity, release, "release date")


def _time_past(activity: Activity, date: Expr | SupportsIndex, what: str) -> Expr:
    if not isinstance(activity, Activity):
        raise ModelError(f"{quoted(activity)} is not an activity")
    if not isinstance(date, Expr):
        date = as_time(date, f"the {what} of {activity!r}")
    return activity.end_or(date) - date
