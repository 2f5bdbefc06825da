"""Random sequences of calls. To run many: python -m tests.fuzz.sequences FIRST_SEED SECONDS"""

import contextlib
import itertools
import math
import random
import signal
import sys
import time
import traceback
import warnings
from collections import Counter

from cpkernel import Failure, ModelError
from cpkernel.testing.brute_force import assignments
from search import Status, explain, solve
from tests.fuzz import calls
from tests.fuzz.heuristics import run_heuristics
from tests.fuzz.pickers import Missing, Picker
from tests.search.heuristics.mixed import mixed_model

TINY = 20_000  # assignments


class Overdue(BaseException):
    """A call has used up its processor time."""


@contextlib.contextmanager
def allowed(seconds):
    def ring(number, frame):
        raise Overdue

    earlier = signal.signal(signal.SIGVTALRM, ring)
    signal.setitimer(signal.ITIMER_VIRTUAL, seconds)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, earlier)


def shape(model):
    lists = (model.variables, model.constraints, model.activities, model.resources, model.costs)
    return [[*map(id, each)] for each in lists], [len(e.requirements) for e in model.resources]


def attempt(picker, call, counts):
    """Only documented exceptions may come out, and a refusal must leave the model as it was."""
    before = shape(picker.model)
    try:
        made = call()
    except Missing:
        pass
    except (Failure, TypeError, ValueError) as error:
        # An expression or an array that is given as a switch raises its own error.
        if not isinstance(error, ModelError | Failure) and "truth value" not in str(error):
            raise
        counts["refused"] += 1
        assert shape(picker.model) == before
    else:
        counts["accepted"] += 1
        repr(made)
        picker.made.append(made)


def run_sequence(seed, counts):
    dice = random.Random(seed)
    picker = Picker(dice)

    def some(table, least, most):
        for _ in range(dice.randint(least, most)):
            call = dice.choice(table)
            patient = call not in calls.UNLIMITED
            with (
                contextlib.suppress(*[] if patient else [Overdue]),
                allowed(20 if patient else 0.2),
            ):
                attempt(picker, lambda call=call: call(picker), counts)

    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "no solution was found that agrees")
        some(calls.ACTIVITIES, 1, 5 if picker.huge else 3)
        for _ in range(dice.randint(0, 2)):
            some(calls.RESOURCES, 1, 1)
            for call in calls.use_by_all(picker) if picker.model.resources else ():
                attempt(picker, call, counts)
        some(calls.BUILDING, 0, 8)
        some(calls.OBJECTIVES, 0, 2)
        compare(picker.model, counts)
        with contextlib.suppress(ModelError), allowed(20):
            own = random.Random(seed)
            run_heuristics(picker.model if seed % 4 else mixed_model(own, 10), own, counts)
        some(calls.GOALS, 2, 5)
        some(calls.LIMITED * 2 + calls.UNLIMITED * 4 + calls.BUILDING + calls.ACTIVITIES, 5, 25)


def compare(model, counts):
    if math.prod(each.high - each.low + 1 for each in model.variables) > TINY:
        with contextlib.suppress(ModelError), allowed(20):
            solve(model, **calls.LIMITS)
        return
    with allowed(60):
        costs = [tuple(cost.evaluate(each) for cost in model.costs) for each in assignments(model)]
        result = solve(calls.copied(model), workers=1)
        if model.incompleteness() is not None:
            assert result.status is not Status.INFEASIBLE or not costs
        elif costs:
            assert result.status is Status.OPTIMAL
            assert result.objectives == tuple(model.sense * cost for cost in min(costs))
        else:
            assert result.status is explain(model).status is Status.INFEASIBLE
    counts[result.status.value] += 1


def main(first, seconds):
    counts, deadline = Counter(), time.monotonic() + seconds
    faults = set()
    for seed in itertools.count(first):
        if time.monotonic() > deadline:
            break
        print(f"\rseed {seed} ", end="", file=sys.stderr, flush=True)  # to be seen after a crash
        try:
            run_sequence(seed, counts)
        except (Exception, Overdue) as error:
            counts["faults"] += 1
            place = traceback.extract_tb(error.__traceback__)[-1]
            if (key := (type(error), place.filename, place.lineno)) not in faults:
                faults.add(key)
                print(f"\nseed {seed}: {traceback.format_exc(-4)}", flush=True)
    print(f"\n{seed - first} sequences: {dict(counts)}")
    return bool(faults)


if __name__ == "__main__":
    sys.exit(main(int(sys.argv[1]), float(sys.argv[2])))
