"""The fallback: a time of an optional activity, made usable in expressions."""

from collections.abc import Sequence

from cpkernel import BoolExpr, Expr
from cpkernel.expressions.base import common_model
from cpkernel.loading.loader import Loader
from cpkernel.view import View
from scheduling.filtering.selection import post_selection


class Fallback(Expr):
    """``time`` if ``present`` is true, else ``default``."""

    __slots__ = ("default", "label", "present", "time")

    def __init__(self, time: Expr, present: BoolExpr, default: Expr, label: str) -> None:
        model = common_model((present, default))
        super().__init__(model, min(time.low, default.low), max(time.high, default.high))
        self.time, self.present, self.default, self.label = time, present, default, label
        self.partial = default.partial

    @property
    def operands(self) -> Sequence[Expr]:
        return (self.time, self.present, self.default)

    def slopes(self) -> Sequence[int]:
        return (1, 0, 1)

    def compute(self, values: Sequence[int], operands: Sequence[int]) -> int:
        time, present, default = operands
        return time if present else default

    def load(self, loader: Loader, operands: Sequence[View], side: int) -> View:
        time, present, default = operands
        result = loader.new_variable(
            min(loader.min(time), loader.min(default)), max(loader.max(time), loader.max(default))
        )
        post_selection(loader, result, [time, default], [present.slot, present.slot ^ 1])
        return result

    def __repr__(self) -> str:
        return f"{self.label}({self.default!r})"
