from random import Random

import pytest

from search import solve
from search.learning import targets
from search.learning.prover import Prover
from search.learning.targets import Targets
from search.runtime.run import Run
from tests.search.shops import job_shop, plain_project, random_shop

LONG = 10**9  # work


def test_a_wide_gap_is_probed_until_that_has_had_its_share_of_the_work():
    wide = Targets()
    wide.renew(800, 999, LONG, is_near=False)
    assert wide.limit(aiming=True) == 800
    wide.missed(is_refuted=False, work=LONG // 10)
    wide.renew(800, 999, LONG, is_near=False)
    assert wide.limit(aiming=True) == 999


def test_a_proof_that_looks_near_waits_longer_for_its_first_probe():
    near, distant = Targets(), Targets()
    near.renew(800, 999, 10_000_000, is_near=True)
    distant.renew(800, 999, 10_000_000, is_near=False)
    assert (near.probing, distant.probing) == (False, True)


def test_the_aim_in_a_narrow_gap_stays_until_it_is_refuted_or_met():
    narrow, limits = Targets(), []
    for low, high in (981, 999), (984, 997), (988, 1006), (975, 987):
        narrow.renew(low, high, LONG, is_near=False)
        limits.append(narrow.limit(aiming=True))
        assert narrow.limit(aiming=False) == high
    assert limits == [987, 987, 994, 979]


def test_an_aim_that_is_close_to_the_best_gives_way_to_probes():
    narrow = Targets()
    narrow.renew(981, 999, LONG, is_near=False)
    assert (narrow.aim, narrow.probing) == (987, False)
    narrow.renew(984, 992, LONG, is_near=False)
    assert (narrow.aim, narrow.probing) == (None, True)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(18))
def test_aiming_at_once_proves_the_same_optimum(monkeypatch, seed):
    makers = job_shop(6, 6, seed), plain_project(seed, 14), random_shop(Random(seed), 7, 4)
    model = makers[seed % 3]
    optimum = solve(model, workers=1).objective
    monkeypatch.setattr(targets, "NARROW", 0)
    monkeypatch.setattr(targets, "WAITING", (0, 0))
    monkeypatch.setattr(targets, "CLOSE", LONG)
    prover, aims = Prover(Run(model), 0, seed), set()
    while not prover.finished:
        prover.step()
        aims.add(prover.targets.aim)
        assert prover.finished or prover.run.bound <= optimum
    assert prover.run.costs == (optimum,)
    assert aims - {None} or prover.run.solutions == 1
