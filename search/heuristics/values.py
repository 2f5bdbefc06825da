"""The values of a model's variables, from the modes and times of its tasks."""

from collections.abc import Container

from cpkernel import Expr
from cpkernel.engine.ints import Ints
from cpkernel.expressions import IntVar
from scheduling.preemptive.activity import Interruptible
from scheduling.preemptive.interruptions import fewest_pieces
from scheduling.structure.structure import Structure
from scheduling.time.times import total_length


class Writer:
    """Writes the start, end, duration and presence of the activities of some ``tasks``, or all."""

    def __init__(self, structure: Structure, tasks: Container[int] | None = None) -> None:
        self.rows = Ints()  # nine numbers for each activity
        self.chained: list[Interruptible] = []
        for activity, (task, modes) in structure.presences.items():
            if tasks is None or task in tasks:
                for number in task, modes.start, modes.stop:
                    self.rows.push(number)
                for each in activity.present, activity.start, activity.end, activity.duration:
                    self.rows.push(_index(each))
                self.rows.push(activity.duration.low)
                self.rows.push(activity.stretches)
                if isinstance(activity, Interruptible) and activity.parts:
                    self.chained.append(activity)

    def write(self, values: Ints, modes: Ints, times: Ints, works: Ints) -> None:
        """Per task there is a mode, negative if absent, a start and an end side by side, and the
        time worked, which is read only if it may pause."""
        rows, value = self.rows.data, values.data
        for row in range(0, self.rows.size, 9):
            task, start, end, duration, present = rows[row], 0, 0, rows[row + 7], 0
            if rows[row + 1] <= modes.data[task] < rows[row + 2]:
                start, end, present = times.data[2 * task], times.data[2 * task + 1], 1
                duration = works.data[task] if rows[row + 8] else end - start
            value[rows[row + 4]] = start
            if rows[row + 3] >= 0:
                value[rows[row + 3]] = present
            if rows[row + 5] >= 0:
                value[rows[row + 5]] = end
            if rows[row + 6] >= 0:
                value[rows[row + 6]] = duration

    def write_pieces(self, values: list[int]) -> None:
        """Give a chain the open time between its start and its end, or if that is more than the
        work, the fewest pieces that its rules allow. The checker must say whether those will do."""
        for activity in self.chained:
            pieces = []
            if activity.is_present(values) and not activity.delegates:
                (start, end), work = activity.times(values), activity.duration.evaluate(values)
                pieces = activity.calendar.open_within(start, end)
                if total_length(pieces) > work:
                    pieces = [
                        (start + a, start + b) for a, b in fewest_pieces(activity.rules, work)
                    ]
            for number, part in enumerate(activity.parts):
                first, last = pieces[number] if number < len(pieces) else (0, 0)
                numbers = int(last > 0), first, last, last - first or part.duration.low
                variables = part.present, part.start, part.end, part.duration
                for index, value in zip(map(_index, variables), numbers, strict=True):
                    if index >= 0:
                        values[index] = value


def _index(expression: Expr) -> int:
    return expression.index if isinstance(expression, IntVar) else -1
