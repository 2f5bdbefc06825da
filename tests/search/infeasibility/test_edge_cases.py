from scheduling import Model
from search import Status, explain, solve


def test_25_an_activity_longer_than_its_window_is_infeasible_and_named():
    model = Model()
    model.activity(1, name="other", deadline=3)
    model.activity(10, name="bake", deadline=3)
    assert solve(model).status is Status.INFEASIBLE
    found = explain(model)
    assert [fact.text for fact in found.causes] == ["activity 'bake' has the deadline 3"]
    assert [fact.text for fact in found.given] == ["activity 'bake' lasts 10"]
    assert found.minimal
