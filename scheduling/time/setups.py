"""Setup times between families, for every resource that has them."""

import math
from collections.abc import Hashable, Mapping

from cpkernel import ModelError
from cpkernel.text import quoted
from scheduling.time.times import as_length


class Setups:
    """The least time between neighbours by their families, and before the first. Missing is 0."""

    def __init__(self, between: object, initial: object, owner: str) -> None:
        self.pairs: dict[tuple[Hashable, Hashable], int] = {}
        for pair, time in _as_mapping(between, f"the setups of {owner}").items():
            if not (isinstance(pair, tuple) and len(pair) == 2):
                raise ModelError(
                    f"the setups of {owner} need (before, after) keys, not {quoted(pair)}"
                )
            what = f"the setup of {owner} from family {quoted(pair[0])} to family {quoted(pair[1])}"
            self.pairs[pair] = as_length(time, what)
        self.firsts = {
            family: as_length(time, f"the initial setup of {owner} for family {quoted(family)}")
            for family, time in _as_mapping(initial, f"the initial setups of {owner}").items()
        }
        self.longest = max([0, *self.pairs.values(), *self.firsts.values()])

    def between(self, before: Hashable, after: Hashable) -> int:
        return self.pairs.get((before, after), 0)

    def initial(self, family: Hashable) -> int:
        return self.firsts.get(family, 0)


def as_family(family: object, what: str) -> Hashable:
    try:
        hash(family)
    except TypeError:
        raise ModelError(f"{what} must be hashable, not {quoted(family)}") from None
    if isinstance(family, float) and math.isnan(family):
        raise ModelError(f"{what} cannot be NaN, which equals nothing; use None for no family")
    return family


def _as_mapping(value: object, what: str) -> Mapping[Hashable, object]:
    if value is not None and not isinstance(value, Mapping):
        raise ModelError(f"{what} must be a dict, not {quoted(value)}")
    return value or {}
