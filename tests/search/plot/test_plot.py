import runpy
import sys
from xml.etree import ElementTree

import attrs
import pytest

from cpkernel import ModelError
from scheduling import Model
from search import plot, solve
from search.report.lanes import Chart
from tests.conftest import ROOT

EXAMPLES = ROOT / "examples"


@pytest.fixture(scope="module")
def factory():
    return runpy.run_path(str(EXAMPLES / "charts.py"))["result"]


def svg_texts(path):
    return {each.text for each in ElementTree.parse(path).iter("{http://www.w3.org/2000/svg}text")}


def test_the_lanes_hold_each_activity_once_with_setups_batches_and_closed_time(factory):
    assert factory.objective == 32
    lanes = {lane.name: lane for lane in Chart(factory.solution).lanes}
    labels = [bar.label for lane in lanes.values() for bars in lane.rows for bar in bars]
    assert list(lanes) == ["saw", "mill", "lathe", "oven", "packers"]
    assert len(labels) == len(set(labels)) == 20
    assert lanes["packers"].closed == [(20, 24)]
    assert {end - start for start, end in lanes["oven"].batches} == {5}
    for lane in (lanes["saw"], lanes["oven"]):
        assert lane.setups
        busy = {time for bars in lane.rows for bar in bars for time in range(bar.start, bar.end)}
        assert all(end in busy and busy.isdisjoint(range(start, end)) for start, end in lane.setups)


def test_each_chart_is_written_in_the_format_of_its_name(factory, tmp_path):
    plot.gantt(factory, tmp_path / "gantt.svg")
    assert {"oven", "heat axle", "setup", "batch", "closed"} <= svg_texts(tmp_path / "gantt.svg")
    assert len(plot.load(factory.solution, tmp_path / "load.PNG").axes) == 2
    assert (tmp_path / "load.PNG").read_bytes().startswith(b"\x89PNG")
    objective, bound = plot.progress(factory).axes[0].lines
    assert objective.get_ydata()[-1] == bound.get_ydata()[-1] == 32
    with pytest.raises(ModelError, match=r"must end in \.png or \.svg or \.html"):
        plot.gantt(factory, tmp_path / "gantt.jpg")


def test_the_limit_of_a_load_follows_steps_and_providers():
    model = Model()
    crew = model.cumulative({0: 1, 4: 2})
    model.activity(3, release=1, deadline=4).requires(crew, 3)
    model.activity(5, deadline=5).provides(crew, 2)
    used, limits = attrs.astuple(crew.load(solve(model).solution.values), recurse=False)
    assert (used, limits) == ([(0, 0), (1, 3), (4, 0)], [[(0, 3), (4, 4), (5, 2)]])


def test_names_are_neither_markup_nor_mathematics(tmp_path):
    model = Model()
    for name in ("$\\nonsense$", "<a>&\x00"):
        model.activity(1, name=name).requires(model.cumulative(1, name=name))
    for draw in (plot.gantt, plot.load):
        draw(solve(model), tmp_path / "chart.svg")
        assert {"$\\nonsense$", "<a>&\\x00"} <= svg_texts(tmp_path / "chart.svg")


def test_a_label_is_broken_at_a_space_to_fit_its_bar_or_else_left_out():
    model = Model()
    for name, duration in (("a long job", 100), ("pack gear", 5), ("unbreakable", 5), ("x", 0)):
        model.activity(duration, name=name)
    labels = plot.gantt(solve(model)).axes[0].texts
    assert {each.get_text() for each in labels} == {"a long job", "pack\ngear"}


def test_a_schedule_with_nothing_in_it_can_be_drawn():
    assert plot.gantt(solve(Model()))._repr_png_().startswith(b"\x89PNG")


def test_without_matplotlib_the_error_says_how_to_install_it(factory, monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    with pytest.raises(ImportError, match="pip install matplotlib"):
        plot.gantt(factory)
