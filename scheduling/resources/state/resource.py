"""The state resource as a constraint."""

from __future__ import annotations

import itertools
from collections.abc import Hashable, Iterable, Mapping, Sequence

import attrs

from cpkernel import BoolExpr, Constraint, ModelError
from cpkernel.engine.constants import TRUE
from cpkernel.expressions import BoolVar, Sum, as_expr
from cpkernel.loading.loader import Loader
from cpkernel.propagators.inequality import post_at_most
from cpkernel.text import quoted
from cpkernel.view import View
from scheduling.activities.activity import Activity
from scheduling.activities.model_base import ModelBase, scheduling_model
from scheduling.resources.booking import Booking, Claim
from scheduling.resources.display import LaneMarks, setups_before
from scheduling.resources.orders import MAX_PAIRS, Orders
from scheduling.resources.resource import Claims, Requirement, Resource
from scheduling.resources.state.booking import Stays
from scheduling.resources.state.chaining import StateChaining
from scheduling.resources.state.ordering import post_orders
from scheduling.resources.state.separation import Separation
from scheduling.resources.state.stay import Stay, load_stays
from scheduling.resources.state.transitions import Transitions
from scheduling.resources.surroundings import Surroundings
from scheduling.time.setups import Setups, as_family


@attrs.frozen(eq=False, repr=False)
class StateRequirement(Requirement):
    """A present activity takes exactly one of its states. A solution gives it, or None."""

    takes: Mapping[Hashable, BoolExpr]

    @property
    def model(self) -> ModelBase:
        return self.activity.model

    def families(self) -> Iterable[Hashable]:
        return self.takes

    def choices(self) -> Sequence[BoolExpr]:
        return list(self.takes.values()) if len(self.takes) > 1 else ()

    def restate(
        self, activity: Activity, resource: Resource, values: Sequence[int], settled: bool
    ) -> Constraint:
        return resource.accept_states(activity, [self.read(values)] if settled else [*self.takes])

    def read(self, values: Sequence[int]) -> Hashable:
        return next((state for state, taken in self.takes.items() if taken.evaluate(values)), None)

    def check(self, values: Sequence[int]) -> bool:
        count = sum(taken.evaluate(values) for taken in self.takes.values())
        return count == self.activity.is_present(values)

    def post(self, loader: Loader) -> None:
        if len(self.takes) > 1:
            terms = [(1, loader.view(taken)) for taken in self.takes.values()]
            terms.append((-1, View.of_flag(self.activity.interval(loader).present)))
            post_at_most(loader, terms, 0)
            post_at_most(loader, [(-sign, view) for sign, view in terms], 0)

    def __repr__(self) -> str:
        states = " or ".join(map(quoted, self.takes))
        return f"{self.activity!r} requires {self.resource!r} in state {states}"


class State(Resource):
    """Activities that take time overlap only if they take the same state. Between one that is the
    last in a state and the next to start, in another, lies the transition time of those two."""

    kind = "state resource"

    def __init__(self, model: ModelBase, name: str, transitions: Setups) -> None:
        super().__init__(model, name)
        for (before, after), time in transitions.pairs.items():
            if before == after and time:
                state = quoted(before)
                raise ModelError(f"{self!r} cannot take time to go from state {state} to itself")
        self.transitions = transitions
        self._needs: dict[Activity, StateRequirement] = {}

    def is_settled_by_pairs(self, light: bool) -> bool:
        return True

    def state_of(self, activity: Activity) -> StateRequirement:
        """Index a solution with this for the state that the activity takes; None if absent."""
        self.model.claim_activity(activity)
        if activity not in self._needs:
            raise ModelError(f"{activity!r} requires no state of {self!r}")
        return self._needs[activity]

    def takes(self, activity: Activity, state: Hashable) -> BoolExpr:
        """The condition that the activity is present and takes this one of its states."""
        need = self.state_of(activity)
        if as_family(state, f"a state of {self!r}") not in need.takes:
            raise ModelError(f"{need!r}, never in state {quoted(state)}")
        return need.takes[state]

    def requirement(self, activity: Activity, amount: object, family: Hashable) -> Requirement:
        raise ModelError(f"{activity!r} cannot require an amount of {self!r}; use requires_state")

    def accept_states(self, activity: Activity, states: Sequence[Hashable]) -> Constraint:
        self.model.claim_activity(activity)
        if activity in self._needs:
            raise ModelError(f"{activity!r} already requires {self!r}")
        what = f"a state of {self!r} that {activity!r} requires"
        takes = {as_family(state, what): activity.present for state in states}
        if not takes:
            raise ModelError(f"{activity!r} must name at least one state of {self!r}")
        if len(takes) > 1:
            prefix = f"{activity.name}.{self.name}"
            takes = {state: BoolVar(self.model, f"{prefix}[{quoted(state)}]") for state in takes}
        need = self.model.add(StateRequirement(activity, self, as_expr(1), None, takes))
        self.requirements[activity] = self._needs[activity] = need
        return need

    def read(self, values: Sequence[int]) -> list[tuple[int, int, Hashable]]:
        """``(start, end, state)`` in order, for each run of activities that take one state."""
        spans = [
            (*activity.times(values), need.read(values))
            for activity, need in self._needs.items()
            if activity.is_present(values) and activity.duration.evaluate(values)
        ]
        spans.sort(key=lambda span: span[0])
        runs = [list(run) for _, run in itertools.groupby(spans, key=lambda span: span[2])]
        return [(run[0][0], max(end for _, end, _ in run), run[0][2]) for run in runs]

    def check(self, values: Sequence[int]) -> bool:
        return all(
            end + self.transitions.between(before, after) <= start
            for (_, end, before), (start, _, after) in itertools.pairwise(self.read(values))
        )

    def time_needed(self) -> int:
        return self.transitions.longest * max(len(self._needs) - 1, 0)

    def chaining(self) -> StateChaining:
        numbers, transitions = self._numbered()
        states = [
            Sum([(numbers[state], taken) for state, taken in need.takes.items()], 0)
            if len(need.takes) > 1
            else as_expr(numbers[next(iter(need.takes))])
            for need in self._needs.values()
        ]
        return StateChaining(list(self._needs), states, transitions)

    def claims(self, previous: Booking | None) -> Claims:
        numbers, transitions = self._numbered()
        booking, claims = Stays(transitions, len(numbers)), dict[Requirement, list[Claim]]()
        for need in self._needs.values():
            claims[need] = [Claim(booking, kind=numbers[state]) for state in need.takes]
            for claim, taken in zip(claims[need], need.takes.values(), strict=True):
                if isinstance(taken, BoolVar) and taken is not need.activity.present:
                    claim.variable = taken.index
        return claims

    def _numbered(self) -> tuple[dict[Hashable, int], dict[tuple[int, int], int]]:
        """A number for each state that is needed, and the transitions between those."""
        named = dict.fromkeys(state for need in self._needs.values() for state in need.takes)
        numbers = {state: number for number, state in enumerate(named)}
        return numbers, {
            (numbers[before], numbers[after]): time
            for (before, after), time in self.transitions.pairs.items()
            if before in numbers and after in numbers
        }

    def excerpt(self, around: Surroundings) -> State:
        return around.put_on(State(around.model, self.name, self.transitions))

    def margin(self) -> int:
        return self.transitions.longest

    def in_words(self) -> str:
        return "is in one state at a time" + ", with transitions" * bool(self.transitions.longest)

    def lane(self, values: Sequence[int], end: int) -> LaneMarks:
        stints = self.read(values)
        return LaneMarks(setups_before(self.transitions, stints), states=stints)

    def load(self, values: Sequence[int]) -> None:
        return None

    def post(self, loader: Loader) -> None:
        needs = [need for need in self._needs.values() if need.activity.duration.high]
        shortest: dict[Hashable, int] = {}
        for need in needs:
            length = max(1, need.activity.duration.low)
            shortest |= {state: min(length, shortest.get(state, length)) for state in need.takes}
        if len(needs) < 2 or len(shortest) < 2:
            return
        stays = _load(loader, needs, {state: number for number, state in enumerate(shortest)})
        transitions = Transitions(loader.engine, self.transitions.pairs, shortest)
        decided = loader.shared(_wants_orders) and post_orders(loader, stays, transitions)
        # Order literals deduce all that the rule does, except about stays that may be absent.
        if not decided or any(stay.interval.present != TRUE for stay in stays):
            for mirrored in (False, True):
                rule = Separation(loader.trail, stays, transitions, mirrored)
                rule.redundant = decided
                loader.add_propagator(rule)


def _load(
    loader: Loader, needs: Sequence[StateRequirement], numbers: Mapping[Hashable, int]
) -> list[Stay]:
    stays = []
    for need in needs:
        flags = [need.activity.interval(loader).present]
        if len(need.takes) > 1:
            flags = [loader.flag(taken) for taken in need.takes.values()]
        chosen = {numbers[state]: flag for state, flag in zip(need.takes, flags, strict=True)}
        stays += load_stays(loader, need.activity, chosen)
    return stays


def _wants_orders(loader: Loader) -> bool:
    resources = [each for each in scheduling_model(loader).resources if isinstance(each, State)]
    sizes = [sum(len(need.takes) for need in each._needs.values()) for each in resources]
    return loader.shared(Orders).wanted and sum(size * size // 2 for size in sizes) <= MAX_PAIRS
