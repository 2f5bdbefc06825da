"""Learned clauses that are worth passing to other workers."""

from cpkernel.engine.engine import Engine
from cpkernel.engine.ints import Ints

MAX_GLUE = 9


class SharedClauses:
    """Collects those of low glue, over the variables that the engine had when it was loaded.

    They hold in any engine with the same ``fingerprint``, for solutions better than the best that
    this one knows. Variables added later are left out, since workers add them in different orders.
    """

    def __init__(self, engine: Engine) -> None:
        self.clauses = engine.clauses
        self.slots = engine.trail.bounds.size
        self.max_glue = MAX_GLUE
        self.pool = Ints()
        self.fingerprint = 0
        self._digest_engine(engine)

    def note(self, nogood: Ints, glue: int) -> None:
        last = 0
        for place in range(0, nogood.size, 2):
            last = max(last, nogood.data[place])
        if glue <= self.max_glue and last < self.slots:
            self.clauses.write(self.pool, nogood, glue)

    def take(self) -> Ints:
        """Those since the last call, for ``Clauses.adopt``."""
        pool, self.pool = self.pool, Ints()
        return pool

    def _digest_engine(self, engine: Engine) -> None:
        self._digest(engine.trail.bounds)
        self._digest(engine.trail.guards)
        self._digest(engine.arcs.leaving.pool)
        self._digest(engine.clauses.pool)
        self._digest(engine.scopes.pool)

    def _digest(self, numbers: Ints) -> None:
        for index in range(numbers.size):
            self.fingerprint = (self.fingerprint * 48271 + numbers.data[index]) % 2147483647
