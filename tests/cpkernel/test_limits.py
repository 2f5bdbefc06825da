import gc
import itertools
import os
import sys
from pathlib import Path

import pytest

from cpkernel import ModelError, arguments, element, maximum
from cpkernel.loading import loader
from scheduling import Model
from search import goals, solve

STATM = Path("/proc/self/statm")


def test_a_huge_or_endless_list_is_refused(monkeypatch):
    model = Model()
    x = model.int_var(0, 9)
    with pytest.raises(ModelError, match="more than 10,000,000 items"):
        element(range(10**30), x)
    monkeypatch.setattr(arguments, "MAX_SIZE", 100)
    for call in (maximum, model.all_different, goals.instantiate):
        with pytest.raises(ModelError, match="more than 100 items"):
            call(itertools.repeat(x))


def test_a_model_beyond_the_size_limit_is_refused_before_it_is_loaded(monkeypatch):
    monkeypatch.setattr(loader, "MAX_SIZE", 2)
    model = Model()
    for _ in range(3):
        model.bool_var()
    with pytest.raises(ModelError, match="more than 2 variables or constraints"):
        solve(model)


def test_values_at_their_limits_are_accepted_and_those_beyond_refused():
    model = Model()
    x = model.int_var(-(2**60), 2**60)
    long = model.activity(2**42)
    for call in (
        lambda: model.int_var(0, 2**60 + 1),
        lambda: model.activity(2**42 + 1),
        lambda: x + 1,
        lambda: long.start**10**18,
    ):
        with pytest.raises(ModelError, match=r"beyond the supported|overflow"):
            call()
    model.maximize(x)
    result = solve(model, workers=1)
    assert (result.objective, result.solution[long].end) == (2**60, 2**42)


@pytest.mark.slow
def test_a_very_deep_expression_is_evaluated_and_freed_without_recursion():
    value = Model().int_var(-3, 3)
    for _ in range(30_000):
        value = abs(value - 1)
    assert value.evaluate([3]) == 1
    del value
    gc.collect()


def mixed_model():
    model = Model()
    machine, crew, oven = model.unary(setups={(0, 1): 1}), model.cumulative(3), model.batch(2)
    for number in range(3):
        activity = model.activity(2)
        activity.requires(machine, family=number % 2)
        activity.requires(crew, 2)
        activity.requires(oven)
    model.minimize(model.makespan())
    return model


@pytest.mark.slow
@pytest.mark.skipif("ASAN_OPTIONS" in os.environ, reason="the sanitizer holds on to freed memory")
def test_memory_stays_flat_over_a_thousand_solves():
    def usage_after(solves):
        for seed in range(solves):
            assert solve(kept if seed % 2 else mixed_model(), workers=1, seed=seed).objective == 6
        gc.collect()
        resident = int(STATM.read_text().split()[1]) if STATM.exists() else 0
        return sys.getallocatedblocks(), resident * os.sysconf("SC_PAGE_SIZE")

    kept = mixed_model()
    blocks, resident = usage_after(200)
    later_blocks, later_resident = usage_after(1000)
    assert later_blocks - blocks < 500
    assert later_resident - resident < 4 << 20
