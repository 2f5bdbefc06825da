"""The values of expressions on neighbours, read from the booking of their machine."""

from collections.abc import Hashable

from cpkernel.engine.ints import Ints
from scheduling.resources.unary.booking import SequenceLineup
from scheduling.resources.unary.of_neighbour import Adjacent, OfNeighbour
from search.heuristics.listing.formula import Formula


class Neighbours:
    """Gives a formula the values of the expressions on the neighbours of one machine."""

    def __init__(self, lineup: SequenceLineup, inputs: list[tuple[int, OfNeighbour]]) -> None:
        self.lineup = lineup
        activities = inputs[0][1].machine.activities()
        kinds = {activity: kind for kind, activity in enumerate(activities)}
        places: dict[Hashable, int] = {}
        self.table = Ints()
        # Six numbers each: the node, the kind, whether it reads the next, where its values begin,
        # its value if absent, and for a condition the neighbour that makes it true, or -1.
        self.rows = Ints()
        for node, leaf in inputs:
            place = places.setdefault(leaf.column_key(), self.table.size)
            for value in leaf.column(activities) if place == self.table.size else ():
                self.table.push(value)
            wanted = leaf.changes(activities)[0][0] if isinstance(leaf, Adjacent) else -1
            for each in node, kinds[leaf.activity], leaf.is_next, place, leaf.values.absent, wanted:
                self.rows.push(each)

    def write(self, formula: Formula) -> None:
        """A false condition is as far from true as its two activities are apart in the sequence."""
        lineup, rows = self.lineup, self.rows.data
        lineup.link()
        for row in range(0, self.rows.size, 6):
            node, kind, wanted = rows[row], rows[row + 1], rows[row + 5]
            other = lineup.afters.data[kind] if rows[row + 2] else lineup.befores.data[kind]
            value = rows[row + 4] if other < 0 else self.table.data[rows[row + 3] + other]
            formula.results.data[node] = value
            if wanted >= 0:
                end = lineup.booked() if rows[row + 2] else -1
                apart = lineup.ranks.data[wanted] if wanted < lineup.count else end
                apart -= lineup.ranks.data[kind]
                formula.distances.data[node] = max(apart - 1, -apart - 1, 1)
