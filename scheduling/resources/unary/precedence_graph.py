"""The precedence-graph rule (Vilím 2007, 2.4.7 and 2.5.1)."""

from collections.abc import Iterable, Sequence

from cpkernel.engine.constants import INFINITY, QUADRATIC
from cpkernel.engine.engine import Engine
from cpkernel.engine.ints import Ints
from cpkernel.engine.propagator import Propagator
from scheduling.filtering.round_limit import RoundLimit
from scheduling.filtering.tasks import Tasks
from scheduling.resources.unary.closure import Closure


class PrecedenceGraph(Propagator):
    """A task starts after all present tasks that are known to precede it, detectably or through
    the closure of the precedences. ``orders`` are the flags whose arcs should wake it.

    O(n² + n e) for e direct precedences, monotonic. A cycle through this rule is not one of arcs
    and could climb to the horizon, so it leaves the rest to the search after very many calls on
    one level.
    """

    def __init__(
        self,
        forward: Tasks,
        backward: Tasks,
        engine: Engine,
        stated: Sequence[tuple[int, int]],
        orders: Iterable[int],
    ) -> None:
        super().__init__(forward.trail, [*forward.watched, *orders], QUADRATIC, 4 * forward.size)
        self.engine, arcs = engine, engine.arcs
        self.forward = Closure(forward, arcs, stated)
        self.backward = Closure(backward, arcs, [(after, before) for before, after in stated])
        self.chosen = Ints()
        self.rounds = RoundLimit(self.trail, 10_000)

    def propagate(self) -> bool:
        if self.rounds.begin():
            if not (self._filter(self.forward) and self._filter(self.backward)):
                return False
            self.rounds.end()
        return True

    def _filter(self, closure: Closure) -> bool:
        tasks = closure.tasks
        tasks.load()
        tasks.by_est.sort(tasks.est)
        closure.load()
        for task in range(tasks.size):
            if not tasks.absent.data[task]:
                self.engine.spend(4 * tasks.size + (closure.stated.size >> 1))
                closure.search(task)
                if not self._push(closure, task):
                    return False
        return True

    def _push(self, closure: Closure, task: int) -> bool:
        tasks = closure.tasks
        work, est, count, needed = 0, -INFINITY, 0, 0
        self.chosen.size = 0
        for rank in range(tasks.size - 1, -1, -1):
            other = tasks.by_est.order.data[rank]
            if other == task or not tasks.present.data[other]:
                continue
            if closure.towards.data[other] >= 0 or tasks.lst.data[other] < tasks.ect.data[task]:
                self.chosen.push(other)
                work += tasks.duration.data[other]
                if tasks.est.data[other] + work > est:
                    est, count, needed = tasks.est.data[other] + work, self.chosen.size, work
        if est <= tasks.est.data[task]:
            return True
        self.chosen.size = count
        if self.trail.explaining:
            self._explain(closure, task, needed)
        return tasks.raise_est(task, est)

    def _explain(self, closure: Closure, task: int, work: int) -> None:
        tasks = closure.tasks
        for index in range(self.chosen.size):
            other = self.chosen.data[index]
            tasks.because_runs(other)
            tasks.because_est_relative(other, task, -work)
            if closure.towards.data[other] >= 0:
                closure.because_precedes(other)
            else:
                tasks.because_lct(other, tasks.lct.data[other])
                tasks.because_duration(task)
                tasks.because_est(task, tasks.lst.data[other] + 1 - tasks.duration.data[task])
