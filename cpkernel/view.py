"""The view: how an expression appears in an engine."""

from typing import NamedTuple

Literal = tuple[int, int]  # a slot, and a value that its bound is at least

_new = tuple.__new__  # a named tuple's own constructor takes twice as long, which shows in loading


class View(NamedTuple):
    """A variable, or minus one, plus a constant: its least value is ``bound[slot] + offset``."""

    slot: int
    offset: int = 0

    @staticmethod
    def of_flag(flag: int) -> "View":
        """1 if the flag holds, else 0. The slot of a Boolean expression's view is its flag."""
        return View(flag, flag & 1)

    @staticmethod
    def of_constant(value: int) -> "View":
        return View(0, value)

    def negated(self) -> "View":
        return _new(View, (self.slot ^ 1, -self.offset))

    def shifted(self, amount: int) -> "View":
        return _new(View, (self.slot, self.offset + amount))

    def at_least(self, value: int) -> Literal:
        """The literal "this is at least ``value``"."""
        return self.slot, value - self.offset

    def at_most(self, value: int) -> Literal:
        return self.slot ^ 1, self.offset - value
