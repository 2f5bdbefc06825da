"""With a timeline, rows, files and charts show dates."""

import csv
import datetime as dt
import json
from zoneinfo import ZoneInfo

import pytest

from cpkernel import ModelError
from scheduling import Calendar, Model, Timeline
from search import plot, report, solve
from search.report.loads import Loads

HOUR = dt.timedelta(hours=1)
TIMELINE = Timeline(dt.datetime(2026, 3, 28, 22), HOUR)


@pytest.fixture(scope="module")
def result():
    model = Model()
    lathe = model.unary(name="lathe", calendar=Calendar(closed=[(2, 4)]))
    model.activity(8, name="turn", pausable=True, deadline=10).requires(lathe)
    model.activity(3, name="never", optional=True, deadline=1)
    return solve(model, workers=1)


def test_rows_hold_datetimes_and_none_for_what_is_absent(result):
    turn, never = report.rows(result, timeline=TIMELINE)
    start, stop, resume, end = (TIMELINE.origin + hours * HOUR for hours in (0, 2, 4, 10))
    assert (turn["start"], turn["end"]) == (start, end)
    assert turn["pieces"] == [(start, stop), (resume, end)]
    assert (never["start"], never["end"], never["pieces"]) == (None, None, [])


def test_a_csv_file_has_dates_and_a_json_file_can_still_be_checked(result, tmp_path):
    for name in ("plan.csv", "plan.json"):
        report.save(result, tmp_path / name, timeline=TIMELINE)
    turn, never = csv.DictReader((tmp_path / "plan.csv").read_text("utf-8-sig").splitlines())
    assert (turn["end"], never["end"]) == ("2026-03-29 08:00:00", "")
    saved = json.loads((tmp_path / "plan.json").read_text())["activities"][0]
    assert (saved["end"], saved["dates"]["end"]) == (10, "2026-03-29 08:00:00")
    assert report.check(result.solution.model, tmp_path / "plan.json").values


@pytest.mark.parametrize(("zone", "six"), [(None, 8), (ZoneInfo("Europe/Paris"), 7)])
@pytest.mark.parametrize("draw", [plot.gantt, plot.load])
def test_the_ticks_of_a_picture_follow_the_clock_on_the_wall(result, draw, zone, six):
    timeline = Timeline(TIMELINE.origin.replace(tzinfo=zone), HOUR)
    axes = draw(result, timeline=timeline).axes[0]
    ticks = {each.get_text(): each.get_position()[0] for each in axes.get_xticklabels()}
    assert (ticks["Sun 29 Mar"], ticks["06:00"]) == pytest.approx((2, six))


@pytest.mark.parametrize("width", [40, 100])
def test_a_text_chart_runs_from_date_to_date(result, width):
    text = report.text_gantt(result, width=width, timeline=TIMELINE)
    assert text.split()[-4:] == ["2026-03-28", "22:00", "2026-03-29", "08:00"]
    assert max(map(len, text.splitlines())) <= width


def test_what_is_no_timeline_or_no_date_is_refused(result):
    with pytest.raises(ModelError, match="is not a Timeline"):
        report.rows(result, timeline=TIMELINE.origin)
    with pytest.raises(ModelError, match="missing date"):
        TIMELINE.time(pytest.importorskip("pandas").NaT)


def test_the_total_load_counts_the_machines_at_work():
    model = Model()
    for start in (0, 2):
        model.activity(3, release=start, deadline=start + 3).requires(model.unary())
    load = Loads(solve(model).solution).total("all").load
    assert (load.used, load.limits) == ([(0, 1), (2, 2), (3, 1), (5, 0)], [[(0, 2)]])
