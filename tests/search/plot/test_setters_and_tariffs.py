from scheduling import Model, cost_over_time
from search import plot, solve
from search.report.lanes import Chart
from search.report.loads import Loads


def test_a_setter_has_a_bar_for_each_setup_that_takes_time():
    model = Model()
    line, setter = model.unary(setups={("x", "y"): 3}), model.cumulative(1, name="setter")
    for number, family in enumerate("xxy"):
        lot = model.activity(2, name=f"lot {number}", release=number, latest_start=4 * number)
        lot.requires(line, family=family)
        line.setup_before(lot).requires(setter)
    model.minimize(model.makespan())
    on_line, by_setter = Chart(solve(model, workers=1).solution).lanes
    [[bar]] = by_setter.rows
    assert (bar.label, bar.start, bar.end) == ("lot 2 setup", 4, 7)
    assert on_line.setups == [(4, 7)]
    assert bar.group == on_line.rows[0][2].group != on_line.rows[0][0].group


def test_a_tariff_is_drawn_below_the_load_that_pays_it(tmp_path):
    model, rates = Model(), {0: 9, 4: 1, 7: 5}
    large, small = model.activity(3), model.activity(2)
    model.minimize(6 * cost_over_time(large, rates) + cost_over_time(small, rates), small.end)
    result = solve(model, workers=1)
    load, rate = Loads(result.solution).tariffs
    assert list(load.load.used) == [(0, 0), (4, 7), (6, 6), (7, 0)]
    assert list(rate.load.used) == list(rates.items())
    titles = [axes.get_title("left") for axes in plot.load(result).axes]
    assert titles == ["load under the tariff", "rate of the tariff"]
    plot.gantt(result, tmp_path / "plan.html")
    assert "rate of the tariff" in (tmp_path / "plan.html").read_text()
