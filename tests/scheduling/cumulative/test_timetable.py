from hypothesis import given, settings

from cpkernel.testing import check_propagation
from tests.scheduling.cumulative.models import small_project, tight_project
from tests.scheduling.models import add_objective
from tests.support import assert_solved_like_brute_force, randoms

RULES = ["time-table"]


@given(randoms)
def test_timetabling_passes_the_kit_with_every_feature(random):
    check_propagation(small_project(random, rules=RULES), seed=random.getrandbits(30), dives=4)


@settings(max_examples=settings().max_examples // 4)
@given(randoms)
def test_timetabling_passes_the_kit_under_a_high_load(random):
    check_propagation(tight_project(random, rules=RULES), seed=random.getrandbits(30), dives=4)


@given(randoms)
def test_small_projects_are_solved_like_brute_force(random):
    model = small_project(random)
    add_objective(model, random)
    assert_solved_like_brute_force(model, random.getrandbits(30))
