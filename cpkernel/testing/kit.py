"""The checks of the testing kit."""

import random
from collections.abc import Callable, Sequence

from cpkernel.arguments import as_count, as_seed
from cpkernel.engine.constants import DECISION
from cpkernel.engine.reasons import Reasons
from cpkernel.loading.loader import QUEUE_ORDERS, QueueOrder
from cpkernel.modelling.model import Model, as_model
from cpkernel.testing.brute_force import assignments
from cpkernel.testing.probe import Bounds, Probe, fixing
from cpkernel.testing.truth import Truth
from cpkernel.view import Literal


class Counterexample(AssertionError):
    """A fault that the kit found. ``fault`` is one of "soundness", "checking", "explanation",
    "restoration", "monotonicity" and "order"."""

    def __init__(self, fault: str, details: str) -> None:
        super().__init__(f"{fault}: {details}")
        self.fault = fault
        self._details = details

    def __reduce__(self) -> tuple[type["Counterexample"], tuple[str, str]]:
        return Counterexample, (self.fault, self._details)


def check_propagation(
    model: Model, *, seed: int = 0, dives: int = 20, monotonic: bool = True
) -> None:
    """Tighten the model's variables at random, ``dives`` times, and raise ``Counterexample`` for
    the first fault, with no tightening that it does not need.

    The model must be small enough to enumerate. ``monotonic=False`` leaves out the checks of
    monotonicity and order, for a rule that is known not to have them.
    """
    model, seed = as_model(model), as_seed(seed)
    dives = as_count(dives, "the number of dives", 1)
    solutions = list(assignments(model))
    for learning in (False, True):
        kit = _Kit(model, solutions, learning, seed)
        checks = [kit.soundness, kit.explanations, kit.restoration]
        if monotonic and not learning:
            checks += [kit.monotonicity, kit.order]
        for _ in range(dives):
            decisions = kit.dive()
            for check in checks:
                details = check(decisions)
                if details:
                    raise kit.report(check, decisions, details)


Finding = tuple[str, str] | None
Check = Callable[[Sequence[Literal]], Finding]


class _Kit:
    """Each check replays a list of decisions and returns the fault and its details, if any."""

    def __init__(
        self, model: Model, solutions: Sequence[tuple[int, ...]], learning: bool, seed: int
    ) -> None:
        self.model, self.learning, self.seed = model, learning, seed
        self.random = random.Random(seed)
        self.probe = self._fresh()
        self.truth = Truth(self._fresh(), solutions)

    def dive(self) -> list[Literal]:
        """Random decisions down to a failure or to fixed values."""
        probe, decisions = self._fresh(), []
        while bounds := probe.bounds():
            unsettled = [(i, each) for i, each in enumerate(bounds) if each and each[0] < each[1]]
            if not unsettled:
                break
            index, (low, high) = self.random.choice(unsettled)
            cut = self.random.randint(low + 1, high)
            decisions.append(self.random.choice([(2 * index + 2, cut), (2 * index + 3, 1 - cut)]))
            probe.step(decisions[-1:])
        return decisions

    def report(
        self, check: Check, decisions: list[Literal], finding: tuple[str, str]
    ) -> Counterexample:
        for index in reversed(range(len(decisions))):
            fewer = decisions[:index] + decisions[index + 1 :]
            if (smaller := check(fewer)) and smaller[0] == finding[0]:
                decisions, finding = fewer, smaller
        given = ", ".join(map(self.probe.describe, decisions)) or "the model's own bounds"
        return Counterexample(finding[0], f"given {given}, {finding[1]}")

    def soundness(self, decisions: Sequence[Literal]) -> Finding:
        truth, probe = self.truth, self._fresh()
        if truth.rejected is not None:
            details = f"fixing the solution {self._name(truth.rejected)} fails"
            if probe.step(fixing(truth.rejected)) and probe.loader.values() == [*truth.rejected]:
                return "restoration", f"{details} after backtracking, but not at first"
            return "soundness", details
        for count in range(len(decisions) + 1):
            probe.step(decisions[max(count - 1, 0) : count])
            alive = truth.satisfying(decisions[:count])
            kept = 0
            if probe.consistent:
                own = probe.trail.bounds.tolist()[: 2 * len(self.model.variables) + 2]
                kept = truth.satisfying(enumerate(own))
            if alive & ~kept:
                return (
                    "soundness",
                    f"the solution {self._name(truth.example(alive & ~kept))} is lost",
                )
        bounds = probe.bounds()
        if bounds is not None and all(each is None or each[0] == each[1] for each in bounds):
            values = probe.loader.values()
            if broken := self.model.violation(values):
                return "checking", f"propagation accepts {self._name(values)}, against {broken}"
        return None

    def explanations(self, decisions: Sequence[Literal]) -> Finding:
        probe = self._fresh()
        trail, reasons = probe.trail, Reasons(probe.engine)
        first = trail.size
        for decision in decisions:
            probe.step([decision])
        slots, olds, news = trail.slots.tolist(), trail.olds.tolist(), trail.news.tolist()
        for entry, reason in enumerate(trail.reasons.tolist()[first : trail.size], first):
            for needed in {olds[entry] + 1, news[entry]} if reason != DECISION else ():
                premises, conclusion = reasons.premises(entry, needed), (slots[entry], needed)
                early = [each for each in premises if trail.bound_before(each[0], entry) < each[1]]
                wrong = self.truth.satisfying(premises) & self.truth.violating(conclusion)
                if early or wrong:
                    given = ", ".join(map(probe.describe, premises)) or "nothing"
                    why = (
                        f"{probe.describe(early[0])} did not hold"
                        if early
                        else f"{self._name(self.truth.example(wrong))} is a solution"
                    )
                    return (
                        "explanation",
                        f"{probe.describe(conclusion)} is put down to {given}, but {why}",
                    )
        return None

    def restoration(self, decisions: Sequence[Literal]) -> Finding:
        """Undoing a level brings back its state, and taking it again gives the same result."""
        probe = self._fresh()
        states = [self._state(probe)]
        for decision in decisions:
            if probe.consistent:
                probe.step([decision])
                states.append(self._state(probe))
        for level in reversed(range(len(states) - 1)):
            probe.undo(level)
            if self._state(probe) != states[level]:
                return "restoration", "backtracking leaves other bounds or reversible integers"
            probe.step([decisions[level]])
            again, before = probe.bounds(), states[level + 1][0]
            if again != before:
                return "restoration", self._contrast(before, again, "after backtracking")
        return None

    def monotonicity(self, decisions: Sequence[Literal]) -> Finding:
        """Propagating from narrower bounds never ends in wider ones."""
        probe, dice = self._monotonic(), random.Random(self.seed + len(decisions))
        for count in range(1, len(decisions) + 1):
            narrow = self._at_once(probe, decisions[:count])
            fewer = [each for each in decisions[:count] if dice.random() < 0.7]
            for others in (decisions[: count - 1], fewer):
                wide = self._at_once(probe, others)
                if not _within(narrow, wide):
                    kept = decisions[:count]
                    dropped = ", ".join(probe.describe(e) for e in kept if e not in others)
                    return "monotonicity", self._contrast(narrow, wide, f"without {dropped}")
        return None

    def order(self, decisions: Sequence[Literal]) -> Finding:
        """Neither the queue, the order of posting nor that of the decisions changes a fixpoint."""
        dice = random.Random(self.seed + len(decisions))
        orders = [QueueOrder(n, dice.random() < 0.5, dice.getrandbits(30)) for n in QUEUE_ORDERS]
        probe, others = self._monotonic(), [self._monotonic(each) for each in orders]
        for count in range(len(decisions) + 1):
            probe.step(decisions[max(count - 1, 0) : count])
            for order, other in zip(orders, others, strict=True):
                own, theirs = probe.bounds(), self._at_once(other, decisions[:count])
                if own != theirs:
                    when = f"all at once, posted in another order and with a {order.name} queue"
                    return "order", self._contrast(own, theirs, when)
        return None

    def _fresh(self) -> Probe:
        return Probe(self.model, self.learning)

    def _monotonic(self, order: QueueOrder | None = None) -> Probe:
        return Probe(self.model, self.learning, order, monotonic=True)

    def _name(self, values: Sequence[int]) -> str:
        pairs = zip(self.model.variables, values, strict=True)
        return "(" + ", ".join(f"{variable!r}={value}" for variable, value in pairs) + ")"

    def _contrast(self, own: Bounds | None, other: Bounds | None, when: str) -> str:
        describe = self.probe.describe_bounds
        return (
            f"propagation gives {describe(own, other)}, but {when} it gives {describe(other, own)}"
        )

    @staticmethod
    def _at_once(probe: Probe, decisions: Sequence[Literal]) -> Bounds | None:
        probe.undo(0)
        probe.step(decisions)
        return probe.bounds()

    @staticmethod
    def _state(probe: Probe) -> tuple[Bounds | None, list[int], list[int]]:
        return probe.bounds(), probe.trail.bounds.tolist(), probe.trail.cells.tolist()


def _within(narrow: Bounds | None, wide: Bounds | None) -> bool:
    if narrow is None or wide is None:
        return narrow is None
    return all(
        inner is None or (outer is not None and outer[0] <= inner[0] and inner[1] <= outer[1])
        for inner, outer in zip(narrow, wide, strict=True)
    )
