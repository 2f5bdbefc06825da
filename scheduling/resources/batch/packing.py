"""Dual feasible functions: other amounts that every batch keeps to, which count wasted room.

The rules take a family to need its total amount over the capacity in batches, which is too few if
amounts pack badly. A *dual feasible function* maps amounts that fit the capacity to shares that add
up to at most 1, so the rules may run on the shares instead. The two kinds here are the threshold
functions of Martello and Toth, and the rounding functions of Carlier, Clautiaux and Moukrim.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import partial

WHOLE = 1 << 40  # a share of 1; rounding shares down to a multiple of its inverse is safe
MAX_STEPS = 20


def best_shares(families: Sequence[int], amounts: Sequence[int], capacity: int) -> list[int] | None:
    """By the function that gives each family the most in all; None if no family gains."""
    counts: dict[int, Counter[int]] = defaultdict(Counter)
    for family, amount in zip(families, amounts, strict=True):
        counts[family][amount] += 1
    if capacity == 0:
        return None
    best, gains = {}, False
    for family, count in counts.items():
        tables = [{each: share(each) for each in count} for share in _functions(count, capacity)]
        totals = [sum(count[each] * table[each] for each in count) for table in tables]
        gain = max(totals) > totals[0] + count.total()  # by more than the rounding
        best[family] = tables[totals.index(max(totals)) if gain else 0]
        gains |= gain
    return [best[f][amount] for f, amount in zip(families, amounts, strict=True)] if gains else None


def _functions(amounts: Counter[int], capacity: int) -> Iterator[Callable[[int], int]]:
    """The identity first."""
    yield partial(_by_threshold, capacity, 0)
    steps = {step for each in amounts for step in (each, capacity - each + 1)}
    useful = sorted(step for step in steps if step > 1 and 2 * step <= capacity + 1)
    for step in useful[:: len(useful) // MAX_STEPS + 1]:
        yield partial(_by_threshold, capacity, step)
        yield partial(_by_rounding, capacity, step)


def _by_threshold(capacity: int, step: int, amount: int) -> int:
    """An amount below the step counts for nothing, and one that leaves less than it for all."""
    if amount > capacity - step:
        return WHOLE
    return 0 if amount < step else WHOLE * amount // capacity


def _by_rounding(capacity: int, step: int, amount: int) -> int:
    """A small amount counts for its whole steps, and a large one for those that it takes away."""
    steps = capacity // step
    if 2 * amount == capacity:
        return WHOLE // 2
    own = amount // step if 2 * amount < capacity else steps - (capacity - amount) // step
    return WHOLE * own // steps
