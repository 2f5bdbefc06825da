"""The HTML chart, in a real browser."""

import contextlib
import datetime as dt
import shutil
import sys

import pytest

from scheduling import Calendar, Model, Timeline
from scheduling.formats import generate_taillard
from search import plot, solve

NAMES = ["</script><script>window.ran=1</script>", "<img src=x onerror=window.ran=1>", "$$x^2$$ @y"]
QUIET = ["--disable-gpu", "--disable-quic"]  # Playwright turns off the background networking


@pytest.fixture(scope="module")
def browser():
    path = next(filter(None, map(shutil.which, ("chromium", "chromium-browser"))), None)
    if path is None:
        pytest.skip("Chromium is not installed")
    with (
        pytest.importorskip("playwright.sync_api").sync_playwright() as driver,
        contextlib.closing(driver.chromium.launch(executable_path=path, args=QUIET)) as own,
    ):
        yield own


@pytest.fixture
def show(browser, tmp_path):
    """Opens a chart offline. In the end it must have had no error, and asked for nothing else."""
    page = browser.new_page(offline=True, viewport={"width": 1200, "height": 900})
    page.set_default_timeout(120_000)
    path, faults = tmp_path / "plan.html", []
    page.on("pageerror", faults.append)
    page.on("request", lambda e: e.url.startswith(("file:", "data:")) or faults.append(e.url))

    def opened(solved, **options):
        assert plot.gantt(solved, path, **options) is None
        page.goto(path.as_uri())
        page.wait_for_function("window.Bokeh?.documents[0]?.is_idle")
        page.evaluate("() => { window.part = (n) => Bokeh.documents[0].get_model_by_name(n) }")
        return page

    yield opened
    page.close()
    assert faults == []


def point_at(page, name):
    x, y = page.evaluate(
        """(name) => {
            const {data} = part("bars"), i = data.name.indexOf(name)
            const view = Bokeh.index.find_one(part("gantt")), box = view.el.getBoundingClientRect()
            const x = view.frame.x_scale.compute((data.left[i] + data.right[i]) / 2)
            return [box.x + x, box.y + view.frame.y_scale.compute(data.middle[i])]
        }""",
        name,
    )
    page.mouse.move(x, y)


def tooltip(page, name):
    point_at(page, name)
    tip = page.locator(".bk-tooltip-content", has_text=name)
    return " ".join(tip.inner_text().split())


def test_each_activity_has_a_tooltip_with_dates_and_names_stay_text(show):
    model = Model()
    for name in NAMES:
        crew = model.cumulative(1, name=name, calendar=Calendar(closed=[(20, 22)]))
        model.activity(30, name=name, pausable=True, deadline=32).requires(crew)
    timeline = Timeline(dt.datetime(2026, 3, 30, 6), dt.timedelta(hours=1))
    page = show(solve(model, workers=1), timeline=timeline)
    page.wait_for_function(
        "(names) => names.every((e) => part('labels').data.text.includes(e))", arg=NAMES
    )
    for name in NAMES:
        times = "start: 2026-03-30 06:00 end: 2026-03-31 14:00"
        assert tooltip(page, name) == f"name: {name} resource: {name} {times}"
    assert page.locator(".bk-Figure").count() == 1 + len(NAMES)
    assert page.evaluate("window.ran") is None
    assert page.locator("img").count() == 0


@pytest.mark.slow
def test_one_of_ten_thousand_activities_is_found_by_name_and_the_wheel_zooms(show):
    result = solve(generate_taillard(100, 100, 1, 2).build().model, workers=1, on_solution=bool)
    page = show(result)
    width = "(part('gantt').x_range.end - part('gantt').x_range.start)"
    assert page.evaluate(f"[part('bars').get_length(), {width}]") == [10_000, result.objective]
    box = page.get_by_placeholder("Search")
    box.fill("j57.")
    page.get_by_text("100 found", exact=True).wait_for()
    box.fill("J57.100")
    page.get_by_text("1 found", exact=True).wait_for()
    box.press("Enter")
    page.wait_for_function("part('labels').data.text.includes('J57.100')")
    assert "resource: M" in tooltip(page, "J57.100")
    near = page.evaluate(width)
    assert near < 200
    page.mouse.wheel(0, -300)
    page.wait_for_function(f"{width} < {near}")
    page.wait_for_function("part('gantt').y_range.start - part('gantt').y_range.end > 22")
    box.fill("")
    box.press("Enter")
    page.wait_for_function(f"{width} == {result.objective}")


def test_a_schedule_with_nothing_in_it_gives_a_page(show):
    assert show(solve(Model())).evaluate("part('bars').get_length()") == 0


def test_a_page_needs_bokeh_and_not_matplotlib(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    plot.gantt(solve(Model()), tmp_path / "plan.HTML")
    assert (tmp_path / "plan.HTML").read_text("utf-8").startswith("<!DOCTYPE html>")
    monkeypatch.setitem(sys.modules, "bokeh", None)
    with pytest.raises(ImportError, match="pip install bokeh"):
        plot.gantt(solve(Model()), tmp_path / "plan.html")
