"""Values and names as tables deliver them."""

import decimal
import fractions
import json
import math
import os
import tempfile
import warnings
from pathlib import Path

import pytest

from cpkernel import ModelError, element
from cpkernel.text import printable
from scheduling import Calendar, Interruptions, Model, tardiness
from scheduling.formats import FormatError
from search import plot, report, solve

np = pytest.importorskip("numpy")


def plant(n):
    """Every kind of time and amount, each given as `n` makes it."""
    m = Model(horizon=n(60))
    calendar = Calendar(closed=[(n(4), n(6))])
    machine = m.unary(setups={(1, 2): n(3)}, initial_setups={1: n(1)}, calendar=calendar)
    a = m.activity(n(3), release=n(2), deadline=n(50))
    b = m.flexible_activity({machine: (n(2), n(3))}, family=2)
    c = m.activity(n(4), interruptible=Interruptions(piece=(n(2), n(4))))
    a.requires(machine, n(1), family=1)
    a.precedes(b, n(1))
    a.avoids(n(6), n(7))
    c.runs_during(n(1), n(2))
    a.requires(m.cumulative({n(0): n(1), n(8): n(2)}), n(2))
    a.requires(m.batch(n(4)), n(2))
    a.requires(m.energy(n(9), period=n(5)), n(2))
    a.requires_state(m.state(transitions={(1, 2): n(2)}), 1)
    a.drains(m.stock(n(5), minimum=n(1), maximum=n(9)), n(2))
    x = m.int_var(n(0), n(1))
    m.add(a.start + n(1) >= n(3))
    m.minimize(n(2) * tardiness(b, n(5)) + element([n(4), n(7)], x) + c.end)
    return m, solve(m, initial={a: n(8)}, workers=1)


@pytest.mark.parametrize(
    "kind", [float, np.float64, np.float32, decimal.Decimal, fractions.Fraction]
)
def test_a_whole_number_of_any_type_is_that_integer(kind):
    (model, result), (plain, expected) = plant(kind), plant(int)
    assert [*map(repr, model.constraints)] == [*map(repr, plain.constraints)]
    assert result.objective == expected.objective == 30
    assert {*map(type, result.solution.values)} == {int}


@pytest.mark.parametrize(
    ("value", "words"),
    [
        (math.nan, "is missing"),
        (np.float32("nan"), "is missing"),
        (decimal.Decimal("sNaN"), "is missing"),
        (type("NAType", (), {})(), "is missing"),
        (2.5, "must be an integer, not 2.5; use a finer time unit"),
        (math.inf, "must be an integer, not inf$"),
        ("3", "must be an integer, not '3'$"),
        (2.0**60, "is .* may have been rounded"),
        (decimal.Decimal("1e999999"), "is .* may have been rounded"),
    ],
)
def test_any_other_value_is_refused_for_what_it_is(value, words):
    with pytest.raises(ModelError, match=f"the duration of activity 'cut' {words}"):
        Model().activity(value, name="cut")


def test_a_saved_solution_may_hold_whole_floats_and_nan_for_absent(tmp_path):
    model, path = plant(int)[0], tmp_path / "plan.json"
    model.add(model.activity(1, optional=True).present == 0)
    result = solve(model, workers=1)
    report.save(result, path)
    text = json.dumps(json.loads(path.read_text(), parse_int=float))
    path.write_text(text.replace("null", "NaN"))
    assert "NaN" in path.read_text()
    assert report.check(model, path).values == result.solution.values
    for wrong, words in [("NaN", "is missing"), ("8.5", "must be an integer, not 8.5")]:
        path.write_text(text.replace('"start": 8.0', f'"start": {wrong}'))
        with pytest.raises(FormatError, match=f"the start of 'a0' {words}"):
            report.check(model, path)


@pytest.mark.parametrize("name", ["No\xa01", "A\u3000B", "mi\u200cx", "a\u200db\u200f", "\ue000"])
def test_a_harmless_name_is_written_as_it_is(name, tmp_path):
    pytest.importorskip("matplotlib")
    model = Model()
    model.activity(3, name=f"job {name}").requires(model.unary(name=f"line {name}"))
    result = solve(model, workers=1)
    report.save(result, tmp_path / "plan.csv")
    with warnings.catch_warnings(action="ignore"):  # of glyphs that the font lacks
        plot.gantt(result, tmp_path / "plan.svg")
    texts = [(tmp_path / each).read_text("utf-8") for each in ("plan.csv", "plan.svg")]
    for text in (*texts, result._repr_html_()):
        assert f"job {name}" in text
        assert f"line {name}" in text


@pytest.mark.parametrize("character", "\0\n\x1b\x7f\x9b\u2028\u202e\u2066\ud800\uffff", ids=ord)
def test_what_a_terminal_obeys_or_xml_cannot_hold_is_escaped(character):
    assert printable(f"a{character}b") == ascii(f"a{character}b")[1:-1]


@pytest.fixture
def folder():
    """One of an ordinary user, since root may write to any file."""
    user = os.geteuid()
    os.seteuid(user or 65534)
    try:
        with tempfile.TemporaryDirectory() as name:
            yield Path(name)
    finally:
        os.seteuid(user)


@pytest.mark.skipif(os.name != "posix", reason="it changes its user")
def test_a_read_only_file_is_not_replaced(folder):
    path, result = folder / "plan.json", plant(int)[1]
    path.write_text("approved")
    path.chmod(0o444)
    with pytest.raises(PermissionError, match=r"plan\.json"):
        report.save(result, path)
    assert [each.read_text() for each in folder.iterdir()] == ["approved"]
    path.chmod(0o644)
    report.save(result, path)
    assert report.check(result.solution.model, path).values == result.solution.values
