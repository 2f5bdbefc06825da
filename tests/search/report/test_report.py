import csv
import json
import os
import random
import unicodedata

import pytest
from hypothesis import given, settings

import cpkernel
from cpkernel import ModelError
from cpkernel.text import distinct
from scheduling import Calendar, Model, Placement
from scheduling.formats import FormatError
from search import report, solve
from tests.scheduling import kinds, models, unit_time
from tests.scheduling.resources.cumulative.models import small_project
from tests.support import randoms

HOSTILE = ["=1+1", "<b>&amp;", "$\\frac$", "\x1b[2J\n", "@x", " -2", '";=A1', "\ud800", "旋盤"]


def workshop(extra=False):
    model = Model()
    saw, mill = (
        model.unary(name="saw", setups={("a", "b"): 2, ("b", "a"): 3}),
        model.unary(name="mill"),
    )
    cut, trim = model.activity(4, name="cut"), model.activity(3, name="trim")
    cut.requires(saw, family="a")
    trim.requires(saw, family="b")
    cut.precedes(model.flexible_activity({saw: 9, mill: 5}, name="shape"))
    model.activity(5, name="polish", deadline=3, optional=True)
    model.add(model.int_var(0, 9, name="crew") == 4)
    if extra:
        model.activity(1, name="sweep")
    model.minimize(model.makespan())
    return model


def named(names):
    model = Model()
    machine = model.unary(name=names[0])
    for name in names:
        model.activity(5, name=name).requires(machine)
    return model


@pytest.fixture
def saved(tmp_path):
    report.save(solve(workshop()), tmp_path / "plan.json")
    return tmp_path / "plan.json"


def test_a_flexible_activity_has_one_row_with_the_resource_that_it_got():
    assert report.rows(solve(workshop())) == [
        {"name": "cut", "start": 0, "end": 4, "present": True, "resources": "saw"},
        {"name": "trim", "start": 6, "end": 9, "present": True, "resources": "saw"},
        {"name": "shape", "start": 4, "end": 9, "present": True, "resources": "mill"},
        {"name": "polish", "start": None, "end": None, "present": False, "resources": ""},
    ]


def test_a_model_without_activities_has_a_row_per_variable(tmp_path):
    model = cpkernel.Model()
    model.maximize(model.int_var(0, 3, name="x"))
    result = solve(model)
    assert report.rows(result) == [{"name": "x", "value": 3}]
    report.save(result.solution, tmp_path / "x.json")
    assert report.check(model, tmp_path / "x.json").values == (3,)
    assert repr(model) == "<Model variables=1, constraints=0, maximize x>"


def test_reprs_are_short_and_leave_out_what_is_absent():
    result = solve(workshop())
    assert repr(result).startswith("<Result optimal, objective 9, ")
    assert "polish.start" not in result.solution._repr_html_()
    assert "<td>trim</td><td>6</td><td>9</td>" in result._repr_html_()
    assert len(repr(result.solution)) < 250


def test_the_text_chart_shows_activities_and_setups():
    assert report.text_gantt(solve(workshop()), width=40).splitlines() == [
        "saw  |[cut=======]~~~~~~[trim===]|",
        "mill |            [shape========]|",
        "      0                         9",
    ]


@pytest.mark.parametrize("width", range(40, 60))
def test_wide_characters_keep_the_text_chart_aligned(width):
    chart = report.text_gantt(
        solve(named(["x" + "旋盤" * 9, "é\u0301" * 9, "旋盤" * 9])), width=width
    )
    line = "".join(each for each in chart.splitlines()[0] if not unicodedata.combining(each))
    columns = sum(1 + (unicodedata.east_asian_width(each) == "W") for each in line)
    assert columns == len(chart.splitlines()[1]) + 1 <= width


def test_names_stay_text_everywhere(tmp_path):
    model = named(HOSTILE)
    result = solve(model)
    for page in (result._repr_html_(), result.solution._repr_html_()):
        assert "<b>" not in page
        assert "&lt;b&gt;&amp;amp;" in page
    for text in (report.text_gantt(result, width=200), repr(result.solution)):
        assert text.replace("\n", "", 1).isprintable()
    report.save(result, tmp_path / "plan.csv")
    with open(tmp_path / "plan.csv", encoding="utf-8-sig", newline="") as stream:
        names = [row["name"] for row in csv.DictReader(stream)]
    assert names == [
        *("'=1+1", "<b>&amp;", "$\\frac$", "\\x1b[2J\\n", "'@x", "' -2", '";=A1', "\\ud800", "旋盤")
    ]
    report.save(result, tmp_path / "plan.json")
    assert report.check(model, tmp_path / "plan.json").values == result.solution.values


def test_the_wide_signs_of_a_formula_are_disarmed_too(tmp_path):
    report.save(solve(named(["＝1+1"])), tmp_path / "plan.csv")
    assert '\n"\'＝1+1",' in (tmp_path / "plan.csv").read_text("utf-8-sig")


def test_namesakes_are_numbered_and_match_only_the_same_model(tmp_path):
    assert distinct(["a", "a#1", "a", "b"]) == ["a#2", "a#1", "a#3", "b"]
    result = solve(named(["a", "a", "b"]))
    assert [row["name"] for row in report.rows(result)] == ["a#1", "a#2", "b"]
    report.save(result, tmp_path / "plan.json")
    assert (
        report.check(named(["a", "a", "b"]), tmp_path / "plan.json").values
        == result.solution.values
    )
    with pytest.raises(ModelError, match="several activities are named 'a'"):
        report.load(named(["a", "a", "a", "b"]), tmp_path / "plan.json")


@settings(max_examples=settings().max_examples // 2)
@given(random=randoms)
def test_a_saved_solution_comes_back_the_same(tmp_path, random):
    model = random.choice([models.flexible_shop, small_project, states, pausing, pausing])(random)
    if solution := solve(model, workers=1).solution:
        report.save(solution, tmp_path / "plan.json")
        assert report.check(model, tmp_path / "plan.json").values == solution.values


def pausing(random):
    options = random.sample(sorted(unit_time.OPTIONS), 2)
    return unit_time.build(unit_time.draw(random, options, ("interruptible", "pausable")))[0]


def test_pieces_and_closed_time_are_shown_and_checked(tmp_path):
    model = Model()
    machine = model.unary(name="m", calendar=Calendar(closed=[(2, 4)]))
    model.activity(4, name="a", deadline=7, interruptible=True).requires(machine)
    model.activity(1, name="b", release=5, deadline=6).requires(machine)
    result = solve(model)
    assert report.rows(result)[0]["pieces"] == [(0, 2), (4, 5), (6, 7)]
    assert report.text_gantt(result, width=40).startswith("m |[a=======]xxxxxxxxxx[a==][b==][a==]|")
    path = tmp_path / "plan.json"
    report.save(result, path)
    record = json.loads(path.read_text())
    record["activities"][0]["pieces"] = [[0, 3], [6, 7]]
    path.write_text(json.dumps(record))
    with pytest.raises(ModelError, match="pieces"):
        report.check(model, path)


def states(random):
    return kinds.small_model(random, kinds.add_state, kinds.add_stock)


def test_a_saved_solution_starts_the_solve_of_a_changed_model(saved):
    model = workshop(extra=True)
    initial = report.load(model, saved)
    assert initial[model.activities[1]] == Placement(6, 9, present=True)
    assert solve(model, initial=initial, time_limit=0).solution[model.activities[1]].start == 6
    with pytest.raises(ModelError, match="leaves out activity 'sweep'"):
        report.check(model, saved)


@pytest.mark.parametrize(
    ("damage", "error", "message"),
    [
        (lambda r: r["activities"][1].update(start=5, end=8), ModelError, "'cut' from 0 to 4, act"),
        (lambda r: r["activities"][1].update(end=8), ModelError, "'trim' has .*end=8.*end=9"),
        (lambda r: r["activities"][0].update(start=-1), ModelError, "cut.start is -1"),
        (lambda r: r["activities"][0].update(start=None, end=None), ModelError, "not optional"),
        (lambda r: r["activities"][0].update(name="hew"), ModelError, "nothing named 'hew'"),
        (lambda r: r["variables"][0].update(value=5), ModelError, "crew == 4"),
        (lambda r: r.update(objective=8), ModelError, "objective is 9, not 8"),
        (lambda r: r.update(version=2), FormatError, "version 2"),
        (lambda r: r["activities"][0].update(start=0.5), FormatError, "start of 'cut' must be"),
        (lambda r: r["activities"][0].update(name="trim"), FormatError, "'trim' twice"),
    ],
)
def test_the_check_says_what_is_wrong(saved, damage, error, message):
    record = json.loads(saved.read_text())
    damage(record)
    saved.write_text(json.dumps(record))
    with pytest.raises(error, match=message):
        report.check(workshop(), saved)


def test_a_damaged_file_raises_nothing_undocumented(saved):
    rng, text, model = random.Random(0), saved.read_bytes(), workshop()
    junk = [
        b"[" * 9999,
        b"9" * 5000,
        b"null",
        b"{}",
        b"[]",
        b"\xff",
        b'"',
        b"NaN",
        b"true",
        b"-",
        b"",
    ]
    refused = 0
    for _ in range(400):
        at = rng.randrange(len(text))
        saved.write_bytes(text[:at] + rng.choice(junk) + text[at + rng.randint(0, 4) :])
        try:
            report.check(model, saved)
        except (FormatError, ModelError):
            refused += 1
    assert refused > 300


def test_a_failed_write_leaves_the_old_file_and_nothing_else(saved, monkeypatch):
    def full(descriptor):
        raise OSError(28, "No space left on device")

    before = saved.read_bytes()
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(OSError, match=r"No space.*plan\.json"):
        report.save(solve(named(["a"])), saved)
    assert (saved.read_bytes(), list(saved.parent.iterdir())) == (before, [saved])


def test_saving_keeps_a_link_and_permissions(saved):
    saved.chmod(0o600)
    link = saved.with_name("link.json")
    link.symlink_to(saved)
    report.save(solve(named(["new"])), link)
    assert link.is_symlink()
    assert "new" in saved.read_text()
    assert saved.stat().st_mode & 0o777 == 0o600


def test_what_cannot_be_reported_is_refused(tmp_path):
    model = workshop()
    result = solve(model)
    with pytest.raises(ModelError, match=r"must end in \.json or \.csv"):
        report.save(result, tmp_path / "plan.xlsx")
    model.activity(2, deadline=1)
    with pytest.raises(ModelError, match="newer than this solution"):
        report.rows(result)
    with pytest.raises(ModelError, match="its status is infeasible"):
        report.rows(solve(model))
