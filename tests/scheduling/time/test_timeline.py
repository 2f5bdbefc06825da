from datetime import UTC, datetime, timedelta, tzinfo

import pytest

from cpkernel import ModelError
from scheduling import Timeline


class Summer(tzinfo):
    """Clocks go forward on 29 March 2026 at 2:00."""

    def utcoffset(self, moment):
        return timedelta(hours=1) + self.dst(moment)

    def dst(self, moment):
        return timedelta(hours=moment.replace(tzinfo=None) >= datetime(2026, 3, 29, 2))


def test_a_timeline_converts_both_ways():
    timeline = Timeline(datetime(2026, 1, 5, 8), timedelta(minutes=15))
    assert timeline.time(datetime(2026, 1, 6, 8, 30)) == 98
    assert timeline.datetime(98) == datetime(2026, 1, 6, 8, 30)
    assert timeline.time(timedelta(hours=2)) == 8
    assert timeline.timedelta(8) == timedelta(hours=2)
    early = datetime(2026, 1, 5, 7, 50)
    assert [timeline.time(early, rounding=way) for way in ("down", "up")] == [-1, 0]


def test_a_timeline_counts_the_time_that_really_passes():
    timeline = Timeline(datetime(2026, 3, 29, tzinfo=Summer()), timedelta(hours=1))
    assert timeline.time(datetime(2026, 3, 30, tzinfo=Summer())) == 23
    assert timeline.datetime(23).replace(tzinfo=None) == datetime(2026, 3, 30)


def test_a_timeline_refuses_what_it_cannot_convert_exactly():
    timeline = Timeline(datetime(2026, 1, 5), timedelta(hours=1))
    for call, message in [
        (lambda: timeline.time(timedelta(minutes=90)), "between two units"),
        (lambda: timeline.time(datetime(2026, 1, 6, tzinfo=UTC)), "time zone"),
        (lambda: timeline.time(3), "datetime or a timedelta"),
        (lambda: timeline.datetime(10**9), "outside the years"),
        (lambda: Timeline(datetime(2026, 1, 5), timedelta()), "positive"),
    ]:
        with pytest.raises(ModelError, match=message):
            call()
