"""The expression loader, which gives each expression a view in an engine."""

from collections.abc import Iterable

from cpkernel.engine.engine import Engine
from cpkernel.expressions.base import EXACT, BoolExpr, Expr, postorder, sides_of
from cpkernel.expressions.variable import IntVar
from cpkernel.propagators.poster import Poster
from cpkernel.view import View


class ExpressionLoader(Poster):
    """The variable ``i`` owns the slots ``2 * i + 2`` and ``2 * i + 3``."""

    def __init__(self, engine: Engine, variables: Iterable[IntVar]) -> None:
        super().__init__(engine)
        self.variables = list(variables)
        self._views: dict[int, View] = {}
        self._viewed: list[Expr] = []  # the keys of `_views`, which keeps their ids from reuse
        self._viewed_cell = self.trail.add_cell(0)  # how many of them have not been undone

    def variable(self, variable: IntVar) -> View:
        return View(2 * variable.index + 2)

    def view(self, expr: Expr, side: int = EXACT) -> View:
        """Define an expression in the engine. Exact views are reused while their level lasts."""
        if isinstance(expr, IntVar):
            return self.variable(expr)
        if self.has_view(expr):
            return self._views[id(expr)]
        nodes = postorder(expr, self._views)
        sides = {} if side == EXACT else sides_of(nodes, side, relaxing=True)
        passing: dict[int, View] = {}
        for count, node in enumerate(nodes, 1):
            if count % 1024 == 0 and self.trail.level == 0:
                self.engine.spend(50_000)
            operands = [passing.get(id(each)) or self._views[id(each)] for each in node.operands]
            own = sides.get(id(node), EXACT)
            view = passing[id(node)] = node.load(self, operands, own)
            if own == EXACT:
                self._views[id(node)] = view
                self._viewed.append(node)
                self.trail.set_cell(self._viewed_cell, len(self._viewed))
        return passing[id(expr)]

    def has_view(self, expr: Expr) -> bool:
        """Whether ``view`` would post nothing."""
        if isinstance(expr, IntVar):
            return expr.index < len(self.variables)
        while len(self._viewed) > self.trail.cell(self._viewed_cell):
            self._views.pop(id(self._viewed.pop()), None)
        return id(expr) in self._views

    def flag(self, condition: BoolExpr) -> int:
        return self.view(condition).slot
