"""What programs of the first release wrote and imported still works."""

import gc
import importlib
import json
import pickle

import pytest

import scheduling
from cpkernel import former
from search import Status, explain, report, solve
from tests.compatibility.models import BUILDERS, FOLDER, other_objects
from tests.conftest import PACKAGES, ROOT

each_model = pytest.mark.parametrize("name", BUILDERS)


def opened(name):
    return pickle.loads((FOLDER / f"{name}.pickle").read_bytes())


def own_objects(root):
    """All instances of the packages' classes that it reaches."""
    seen, waiting = {}, [root]
    while waiting:
        item = waiting.pop()
        if id(item) not in seen and not callable(item):
            seen[id(item)] = item
            waiting += gc.get_referents(item)
    return [each for each in seen.values() if type(each).__module__.split(".")[0] in PACKAGES]


def attributes(item):
    slots = (name for kind in type(item).__mro__ for name in getattr(kind, "__slots__", ()))
    return {name for name in (*getattr(item, "__dict__", ()), *slots) if hasattr(item, name)}


@each_model
def test_an_old_object_has_every_attribute_of_a_new_one(name):
    model = BUILDERS[name]()
    fresh = pickle.loads(pickle.dumps((model, solve(model, workers=1))))
    wanted = {type(each): attributes(each) for each in own_objects(fresh)}
    old = own_objects(opened(name))
    assert len(old) > 20
    for each in old:
        assert [own for own in wanted.get(type(each), ()) if not hasattr(each, own)] == [], each


@each_model
def test_an_old_result_reads_as_it_was_saved(name, tmp_path):
    model, result = opened(name)
    assert result.solution.model is model
    assert model.violation(result.solution.values) is None
    report.save(result, tmp_path / "again.json")
    old, new = (
        json.loads(p.read_text()) for p in (FOLDER / f"{name}.json", tmp_path / "again.json")
    )
    assert {key: new[key] for key in old} == old
    if isinstance(model, scheduling.Model):
        assert report.text_gantt(result)


@each_model
def test_an_old_model_solves_as_before_and_pickles_again(name):
    model, result = opened(name)
    assert list(map(repr, model.constraints)) == list(map(repr, BUILDERS[name]().constraints))
    for each in (model, pickle.loads(pickle.dumps(model))):
        again = solve(each, workers=1)
        assert (again.status, again.objectives) == (Status.OPTIMAL, result.objectives)
    assert solve(model, initial=result.solution, workers=1).objectives == result.objectives


@each_model
def test_an_old_saved_solution_fits_the_model_built_today(name):
    model, path = BUILDERS[name](), FOLDER / f"{name}.json"
    solution = report.check(model, path)
    objectives = tuple(model.sense * solution[cost] for cost in model.costs)
    assert objectives == opened(name)[1].objectives
    assert solve(model, initial=report.load(model, path), workers=1).objectives == objectives


def extend(model):
    if not isinstance(model, scheduling.Model):
        model.add(model.variables[0] + model.int_var(2, 3) <= 8)
        return
    for resource in list(model.resources):
        extra = model.activity(4)
        if resource.kind == "stock":
            extra.drains(resource, 1)
        elif resource.kind == "state resource":
            extra.requires_state(resource, "neutral")
        else:
            extra.requires(resource)
    model.activities[0].precedes(model.activity(2, release=15), 1)


@each_model
def test_an_old_model_can_be_extended_and_explained(name):
    old, new = opened(name)[0], BUILDERS[name]()
    for model in (old, new):
        extend(model)
    got, wanted = (solve(model, workers=1) for model in (old, new))
    assert (got.status, got.objectives) == (Status.OPTIMAL, wanted.objectives)
    limit = old.add(old.costs[0] < old.sense * got.objective)
    assert limit in [fact.constraint for fact in explain(old).causes]


def test_other_old_objects_open():
    old, new = opened("others"), other_objects()
    assert str(old["explanation"]) == str(new["explanation"])
    assert old["timeline"].datetime(30) == new["timeline"].datetime(30)
    assert old["shop"] == new["shop"]
    assert old["placement"].end - old["placement"].start == 3
    assert sum(len(lot.activities) for lot in old["lots"]) == 5


@pytest.mark.parametrize("path", former.MOVED)
def test_a_former_path_is_free_and_leads_to_present_modules(path):
    place = ROOT.joinpath(*path.split("."))
    assert not place.with_suffix(".py").exists()
    assert not (place / "__init__.py").exists()
    assert importlib.import_module(path).__name__ == path


def test_former_imports_give_the_present_objects():
    names = {}
    exec(
        "import search.result\n"
        "from scheduling.unary.resource import Unary\n"
        "from scheduling.calendars import calendar\n"
        "from scheduling.objectives import tardiness\n"
        "from cpkernel.engine.dice import Dice\n"
        "from scheduling.activity import *\n",
        names,
    )
    assert names["search"].result.Status is Status
    assert type(scheduling.Model().unary()) is names["Unary"]
    assert names["calendar"].Calendar is scheduling.Calendar
    assert names["tardiness"] is scheduling.tardiness
    assert names["Dice"](0).below(1) == 0
    assert (names["Activity"], names["Placement"]) == (scheduling.Activity, scheduling.Placement)
    with pytest.raises(ImportError):
        exec("from search.result import Nothing")
