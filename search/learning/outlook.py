"""The outlook of a proof: how near it looks, from the conflicts so far."""

from search.learning.learner import Learner

LOW_GLUE = 10  # a mean glue, and
SHALLOW = 12  # a mean depth, that each give a promise of about 1
IMMINENT = 6.0  # a mean glue below which a proof mostly ends within some hundred conflicts
LASTING = 7.2  # and one from which it takes thousands
TELLING = 50  # conflicts, from which that can be seen
MOST_PROMISE = 4
USUAL_WORK = 30_000  # per conflict; dearer ones lower the promise


class Mean:
    """Over about the last ``memory`` conflicts."""

    def __init__(self, memory: int) -> None:
        self.memory = memory
        self.value, self.count = 0.0, 0

    def add(self, total: int, conflicts: int) -> None:
        self.count = min(self.count + conflicts, self.memory)
        self.value += min(conflicts / self.count, 1) * (total / conflicts - self.value)


class Outlook:
    """A proof is near if its clauses span few levels, or if its tree is shallow.

    Depth counts only where each decision takes its tighter side. There the effort is about
    exponential in it, while the glue hardly differs between a proof of seconds and one of days.
    """

    def __init__(self, learner: Learner) -> None:
        self.learner = learner
        self.glue, self.depth = Mean(500), Mean(300)
        self.seen = 0, 0, 0  # the learner's conflicts, glue and levels at the last look

    def look(self, counts: bool) -> None:
        """Take in the conflicts since the last look, or pass over them unless it ``counts``."""
        learner = self.learner
        now = learner.engine.clauses.clock, learner.glue, learner.levels
        conflicts, glue, levels = (new - old for new, old in zip(now, self.seen, strict=True))
        self.seen = now
        if conflicts and counts:
            self.glue.add(glue, conflicts)
            if learner.brancher.contrary:
                self.depth.add(levels, conflicts)

    def is_lasting(self) -> bool | None:
        """Whether the proof will take thousands of conflicts rather than hundreds, if that shows.
        Early on the glue says more of this than the depth does."""
        if not self.depth.count or IMMINENT <= self.glue.value < LASTING:
            return None
        lasting = self.glue.value >= LASTING
        return None if lasting and self.glue.count < TELLING else lasting

    def promise(self) -> float:
        """From 0 to ``MOST_PROMISE``."""
        promise = (LOW_GLUE / (self.glue.value + 1)) ** 3
        if self.depth.count:  # the last conflict of a proof may lie at the root
            promise = max(promise, (SHALLOW / max(self.depth.value, 1)) ** 6)
        return min(promise, MOST_PROMISE) * self.pace()

    def pace(self) -> float:
        """1 if conflicts come cheaply, and less the dearer they are."""
        engine = self.learner.engine
        return min(USUAL_WORK * (engine.clauses.clock + 100) / (engine.work + 1), 1)
