import datetime as dt
import io

import pytest

from cpkernel import ModelError
from scheduling import Model, Timeline, tardiness
from scheduling.formats import read

HUGE = 10**5000  # too long for `repr`
ORIGIN, HOUR = dt.datetime(2026, 1, 1), dt.timedelta(hours=1)


@pytest.mark.parametrize(
    "call",
    [
        lambda m, a: a.requires(HUGE),
        lambda m, a: a.precedes(HUGE),
        lambda m, a: m.freeze(HUGE, 0),
        lambda m, a: m.flexible_activity(HUGE),
        lambda m, a: m.flexible_activity({HUGE: 1}),
        lambda m, a: m.span(a, HUGE),
        lambda m, a: m.unary(rules=HUGE),
        lambda m, a: m.unary(rules=[HUGE]),
        lambda m, a: m.unary(setups=HUGE),
        lambda m, a: m.unary(setups={HUGE: 1}),
        lambda m, a: m.unary(initial_setups={HUGE: -1}),
        lambda m, a: m.batch(1, setups={(HUGE, HUGE): 1}),
        lambda m, a: a.requires(m.unary(), family=[HUGE]),
        lambda m, a: tardiness(HUGE, 0),
        lambda m, a: Timeline(HUGE, HOUR),
        lambda m, a: Timeline(ORIGIN, HUGE),
        lambda m, a: Timeline(ORIGIN, HOUR).time(HUGE),
        lambda m, a: Timeline(ORIGIN, HOUR).time(HOUR, rounding=HUGE),
        lambda m, a: read(HUGE),
        lambda m, a: read(io.StringIO("1 1\n0 1"), HUGE),
        lambda m, a: read(io.StringIO("1 1\n0 1"), instance=HUGE),
    ],
)
def test_an_argument_that_cannot_be_printed_is_refused(call):
    model = Model()
    with pytest.raises(ModelError):
        call(model, model.activity(1))
