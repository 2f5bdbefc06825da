"""A formula: expressions compiled into a list of operations on integers."""

from cpkernel import Expr
from cpkernel.engine.floats import Floats
from cpkernel.engine.ints import Ints
from cpkernel.expressions import Comparison, IntVar, Sum, postorder
from cpkernel.expressions.arithmetic import Product, Quotient, Remainder
from cpkernel.expressions.element import Element
from cpkernel.expressions.extremum import Absolute, Maximum, Minimum
from cpkernel.expressions.logic import And, Not, Or, Xor
from cpkernel.expressions.piecewise import Piecewise
from cpkernel.propagators.polyline import Polyline
from scheduling.activities.fallback import Fallback
from scheduling.resources.unary.of_neighbour import NeighboursEntry

(
    INPUT, VARIABLE, STORE, SUM, POSITIVE, ZERO, NONZERO, ALL, ANY, NOT, XOR,
    MAXIMUM, MINIMUM, ABSOLUTE, PRODUCT, QUOTIENT, REMAINDER, ELEMENT, FALLBACK, PIECEWISE,
) = range(20)  # fmt: skip

_CODES = {
    And: ALL,
    Or: ANY,
    Not: NOT,
    Xor: XOR,
    Maximum: MAXIMUM,
    Minimum: MINIMUM,
    Absolute: ABSOLUTE,
    Product: PRODUCT,
    Quotient: QUOTIENT,
    Remainder: REMAINDER,
    Element: ELEMENT,
    NeighboursEntry: ELEMENT,
    Fallback: FALLBACK,
}
FAR = 1 << 40  # the greatest distance, so that no sum of them overflows


class Formula:
    """Each node has a result, and a condition also its *distance* from the opposite truth value.

    The caller sets the results of the ``inputs``: leaves such as the makespan. Every result is kept
    within its expression's range, so nothing overflows even on values that are no solution.
    """

    def __init__(self) -> None:
        self.nodes = Ints()  # six numbers each: code, first and stop in `operands`, number, range
        self.operands = Ints()  # (node, weight) pairs
        self.results, self.distances = Ints(), Ints()
        self.inputs: list[tuple[int, Expr]] = []
        self.numbers: dict[int, int] = {}  # by the id of an expression
        self.kept: list[Expr] = []
        self.lines: list[Polyline] = []

    def add(self, root: Expr) -> int:
        """Return the node of an expression."""
        self.kept.append(root)
        for node in postorder(root, self.numbers):
            self.numbers[id(node)] = self._add_node(node)
        return self.numbers[id(root)]

    def define(self, variable: IntVar, value: Expr) -> None:
        """Give a variable a value, before any expression that reads it is added."""
        self.numbers[id(variable)] = self._push(
            STORE, [(self.add(value), 1)], variable.index, variable
        )

    def run(self, values: Ints) -> None:
        nodes, results = self.nodes.data, self.results.data
        for node in range(self.results.size):
            code, first, stop = nodes[6 * node], nodes[6 * node + 1], nodes[6 * node + 2]
            number = nodes[6 * node + 3]
            if code == INPUT:
                result = results[node]
            elif code == VARIABLE:
                result = values.data[number]
            elif code <= NONZERO:
                result = self._sum(first, stop) + (0 if code == STORE else number)
                if code > SUM:
                    result = self._compare(code, result, node)
            elif code <= NOT:
                result = self._connect(code, first, stop, node)
            elif code == PIECEWISE:
                result = self._on_line(number, results[self.operands.data[first]])
            else:
                result = self._apply(code, first, stop)
            results[node] = max(nodes[6 * node + 4], min(result, nodes[6 * node + 5]))
            if code == STORE:
                values.data[number] = results[node]

    def differentiate(self, slopes: Floats) -> None:
        """Hand the slopes of some nodes down to the operands that their results follow. A negative
        slope on a false condition stands for its distance."""
        nodes, operands, results = self.nodes.data, self.operands.data, self.results.data
        for node in range(self.results.size - 1, -1, -1):
            code, first, stop = nodes[6 * node], nodes[6 * node + 1], nodes[6 * node + 2]
            slope = slopes.data[node]
            if slope == 0 or (POSITIVE <= code <= ANY and (slope > 0 or results[node])):
                continue
            for place in range(first, stop, 2):
                operand = operands[place]
                if code in (SUM, POSITIVE, ALL, ANY):
                    slopes.data[operand] += slope * operands[place + 1]
                elif code == PIECEWISE:
                    rise = self._on_line(nodes[6 * node + 3], results[operand] + 1) - results[node]
                    slopes.data[operand] += slope * rise
                elif (
                    code in (STORE, MAXIMUM, MINIMUM, FALLBACK)
                    and results[operand] == results[node]
                ):
                    slopes.data[operand] += slope
                    break

    def _add_node(self, node: Expr) -> int:
        operands = [self.numbers[id(each)] for each in node.operands]
        if isinstance(node, IntVar):
            return self._push(VARIABLE, [], node.index, node)
        if isinstance(node, Sum):
            return self._push(
                SUM, list(zip(operands, node.slopes(), strict=True)), node.constant, node
            )
        if isinstance(node, Comparison):
            sign, code = -1 if node.relation[0] == "<" else 1, POSITIVE
            constant = sign * node.difference.constant + (node.relation in ("<=", ">="))
            if node.relation in ("==", "!="):
                code = ZERO if node.relation == "==" else NONZERO
            weights = [sign * each for each in node.difference.slopes()]
            return self._push(code, list(zip(operands, weights, strict=True)), constant, node)
        if isinstance(node, Piecewise):
            self.lines.append(Polyline(node.points))
            return self._push(PIECEWISE, [(operands[0], 1)], len(self.lines) - 1, node)
        if type(node) not in _CODES:
            self.inputs.append((self.results.size, node))
        return self._push(_CODES.get(type(node), INPUT), [(each, 1) for each in operands], 0, node)

    def _push(self, code: int, operands: list[tuple[int, int]], number: int, node: Expr) -> int:
        first = self.operands.size
        for operand, weight in operands:
            self.operands.push(operand)
            self.operands.push(weight)
        for each in (code, first, self.operands.size, number, node.low, node.high):
            self.nodes.push(each)
        self.results.push(node.low)
        self.distances.push(1)
        return self.results.size - 1

    def _sum(self, first: int, stop: int) -> int:
        operands, total = self.operands.data, 0
        for place in range(first, stop, 2):
            total += operands[place + 1] * self.results.data[operands[place]]
        return total

    def _on_line(self, number: int, x: int) -> int:
        line = self.lines[number]
        return line.at(x)

    def _compare(self, code: int, difference: int, node: int) -> int:
        if code == POSITIVE:
            self.distances.data[node] = min(max(difference, 1 - difference), FAR)
            return 1 if difference > 0 else 0
        self.distances.data[node] = min(max(difference, -difference, 1), FAR)
        return 1 if (difference == 0) == (code == ZERO) else 0

    def _connect(self, code: int, first: int, stop: int, node: int) -> int:
        """All of the operands that decide it must flip for it to flip, or if none does, any one."""
        deciding, total, least = 1 if code == ANY else 0, 0, FAR
        for place in range(first, stop, 2):
            operand = self.operands.data[place]
            least = min(least, self.distances.data[operand])
            if self.results.data[operand] == deciding:
                total += self.distances.data[operand]
        self.distances.data[node] = min(total, FAR) if total else least
        return (deciding if total else 1 - deciding) ^ (1 if code == NOT else 0)

    def _apply(self, code: int, first: int, stop: int) -> int:
        operands, results = self.operands.data, self.results.data
        one, last = results[operands[first]], results[operands[stop - 2]]
        if code == MAXIMUM:
            for place in range(first + 2, stop, 2):
                one = max(one, results[operands[place]])
        elif code == MINIMUM:
            for place in range(first + 2, stop, 2):
                one = min(one, results[operands[place]])
        elif code == FALLBACK:
            return one if results[operands[first + 2]] else last
        elif code == ELEMENT:
            return results[operands[max(first, min(first + 2 * max(min(last, stop), 0), stop - 4))]]
        elif code == ABSOLUTE:
            return max(one, -one)
        elif code == XOR:
            return one ^ last
        elif code == PRODUCT:
            return one * last
        elif last:
            return one // last if code == QUOTIENT else one % last
        return one
