"""Between a model's values and the plans of its network."""

from collections.abc import Sequence

from cpkernel.engine.ints import Ints
from search.heuristics.disjunctive.description import Description
from search.heuristics.disjunctive.plan import Plan
from search.heuristics.values import Writer


class Translation:
    """Variables that belong to no task keep the values of the solution that was read last."""

    def __init__(self, description: Description, order: Sequence[int]) -> None:
        self.description = description
        self.structure = description.structure
        self.writer = Writer(self.structure)
        self.absent = len(description.ways)
        self.spans = [operation for operation in order if operation in description.openings]
        self.base: Sequence[int] = ()

    def plan(self, values: Sequence[int]) -> Plan:
        """Its cost is not set."""
        self.base = values
        structure, modes, times = self.structure, list[int](), list[int]()
        for task in structure.tasks:
            if task.activity.is_present(values):
                modes.append(self._chosen(task.modes, values))
                times += task.activity.times(values)
            else:
                modes.append(self.absent)
                times += 0, 0
        for span, opening in self.description.openings.items():
            modes.append(self.absent if modes[span] == self.absent else opening.modes.start)
            times += times[2 * span], times[2 * span]
            times[2 * span] = times[2 * span + 1]
        plan = Plan(len(modes))
        plan.modes, plan.times = Ints.of(modes), Ints.of(times)
        return plan

    def _chosen(self, modes: range, values: Sequence[int]) -> int:
        for mode in modes if len(modes) > 1 else ():
            if self.structure.modes[mode].activities[-1].is_present(values):
                return mode
        return modes.start

    def values(self, plan: Plan) -> list[int]:
        """The checker must say whether they are a solution."""
        modes, times = plan.modes.tolist(), plan.times.tolist()
        for span in self.spans:
            task = self.structure.tasks[span]
            parts = [part for part, among in task.parts if modes[part] in among]
            modes[span] = task.modes.start if parts else self.absent
            times[2 * span] = min((times[2 * part] for part in parts), default=0)
            times[2 * span + 1] = max((times[2 * part + 1] for part in parts), default=0)
        ways = self.description.ways
        works = [ways[mode].shortest if mode < self.absent else 0 for mode in modes]
        written = Ints.of(self.base)
        self.writer.write(written, Ints.of(modes), Ints.of(times), Ints.of(works))
        values = written.tolist()
        self.writer.write_pieces(values)
        return values
