"""The setups of one machine as a tour through the families that must run on it."""

from collections import Counter, defaultdict
from collections.abc import Hashable

from cpkernel.engine.ints import Ints
from scheduling.filtering.detours import allow_detours
from scheduling.time.setups import Setups
from search.bounds.demands import Demands
from search.bounds.graph import Graph
from search.bounds.tour import Tour

MAX_FAMILIES = 1000
MAX_DETOURS = 250  # families, if a tour may pass through one twice or leave it out
MAX_LENGTH = 1 << 36


class Changeovers:
    """Each present user pays its lead. What is paid beyond that is the length of a walk from time 0
    through all ``sure`` families, in which the first gets its lead back. ``costs`` take the place
    of the setups, and have no leads."""

    def __init__(
        self, graph: Graph, demands: Demands, resource: int, costs: Setups | None = None
    ) -> None:
        self.graph = graph
        self.leads = defaultdict[Hashable, int](int) if costs else demands.leads[resource]
        setups = costs or graph.structure.resources[resource].machine_setups()
        assert setups is not None
        self.setups = setups
        self.members = defaultdict[Hashable, list[int]](list)  # the tasks that may have a family
        self.sure: dict[Hashable, None] = {}
        self.anchors = set[int]()  # the tasks that are surely on it, in one piece
        self.load = 0  # the work and the leads that are sure
        for task in demands.users[resource]:
            modes = [demands.of[mode] for mode in graph.structure.tasks[task].modes]
            own = [[each for each in mode if each.resource == resource] for mode in modes]
            for each in (each for mode in own for each in mode):
                self.members[each.family].append(task)
            if graph.is_sure(task) and all(own):
                self.load += min(mode[0].work + mode[0].lead for mode in own)
                if all(mode[0].solid for mode in own):
                    self.anchors.add(task)
                if len(Counter(mode[0].family for mode in own)) == 1:
                    self.sure[own[0][0].family] = None
        self.plain = len(self.sure) == sum(map(len, self.members.values()))
        self.work = len(self.members) ** 2 * (40 + (0 if self.plain else len(self.members)))

    def refund(self) -> int:
        """A bound on the length of any walk."""
        return min(0, *(self.setups.initial(each) - lead for each, lead in self.leads.items()))

    def tour(self, timed: bool) -> Tour | None:
        """None if it is too small or too large. If ``timed``, it also has the head of the first
        and the tail of the last, so that with the load it bounds the makespan."""
        if len(self.sure) < 2 or len(self.members) > (MAX_FAMILIES if self.plain else MAX_DETOURS):
            return None
        graph, between, leads = self.graph, self.setups.between, self.leads
        families = [*self.sure, *(each for each in self.members if each not in self.sure)]
        rows = [[0]]
        for family in families:
            graph.poll()
            tasks = self.members[family] if timed else ()
            head = min((graph.heads[2 * task] for task in tasks), default=0)
            tail = min(
                (graph.tails[n] - shift for n, shift in (graph.ends[t] for t in tasks)), default=0
            )
            rows[0].append(max(self.setups.initial(family), head) - leads[family])
            rows.append([tail, *(max(between(family, each) - leads[each], 0) for each in families)])
        longest, width, count = max(map(max, rows)), len(rows), len(self.sure) + 1
        if max(longest, self.setups.longest) > MAX_LENGTH:
            return None
        not_first, not_last = self._inner_tasks()
        for place, family in enumerate(families, 1):
            if not_first.issuperset(self.members[family]):
                rows[0][place] = longest
            if not_last.issuperset(self.members[family]):
                rows[place][0] = longest
        lengths = Ints.of([length for row in rows for length in row])
        for middle in range(1, 1 if self.plain else width):
            allow_detours(lengths, width, middle, 0, longest)
        flat = lengths.tolist()
        kept = [each for row in range(count) for each in flat[row * width : row * width + count]]
        return Tour(Ints.of(kept), count)

    def _inner_tasks(self) -> tuple[set[int], set[int]]:
        """Those that a lag makes start after an anchor, and those that one makes start before."""
        not_first, not_last = set[int](), set[int]()
        for task in {task for tasks in self.members.values() for task in tasks}:
            for node, delay in self.graph.successors.get(2 * task, ()):
                if delay > 0 and node % 2 == 0 and task in self.anchors:
                    not_first.add(node >> 1)
                if delay > 0 and node % 2 == 0 and node >> 1 in self.anchors:
                    not_last.add(task)
        return not_first, not_last
