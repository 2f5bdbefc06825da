"""The cursor, which gives every reader checked numbers from the lines of a file."""

import decimal
import itertools
import re
from collections.abc import Iterator

from scheduling.formats.errors import FormatError
from scheduling.formats.lines import Line, is_number
from scheduling.time.times import MAX_TIME

MAX_COUNT = 1_000_000

_THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2}\.\d{3}")
_PAIR = re.compile(r"(\d{1,9}):(\d{1,9})")


class Cursor:
    """A place in a file. Each ``what`` names the thing wanted there, for the error if it is not."""

    def __init__(self, path: str, lines: list[Line], guessing: bool) -> None:
        self.path = path
        self.lines = lines
        self.guessing = guessing  # the format was not stated, so doubtful readings are refused
        self.marked = False  # the reader has met what only its format has
        self.position = 0  # of the next line
        self.words: list[str] = []  # still to take from the current line, last first
        self.operations = 0

    @property
    def line(self) -> int:
        """The number of the current line."""
        return self.lines[self.position - 1].number if self.position else 1

    @property
    def left(self) -> int:
        """How many words the current line still has."""
        return len(self.words)

    def error(self, cause: str, line: int | None = None) -> FormatError:
        return FormatError(self.path, line or self.line, cause)

    def ahead(self) -> Iterator[Line]:
        return (self.lines[index] for index in range(self.position, len(self.lines)))

    def rows_ahead(self, most: int) -> list[Line]:
        return list(itertools.islice((line for line in self.ahead() if line.is_data), most))

    def caption(self) -> str:
        """The text between here and the next row of numbers."""
        above = itertools.takewhile(lambda line: not line.is_data, self.ahead())
        return " ".join(line.text for line in above)

    def next_line(self, what: str) -> Line:
        if self.position == len(self.lines):
            raise self.error(f"the file ends before {what}")
        line = self.lines[self.position]
        self.position += 1
        self.words = line.words[::-1]
        return line

    def first_row(self, what: str) -> None:
        """Go to the next row of numbers, past any titles."""
        while not self.next_line(what).is_data:
            pass

    def next_row(self, what: str) -> None:
        """Go to the next row. Text that has digits may be a mistyped row, so is not passed."""
        while not self.next_line(what).has_digits:
            pass

    def header(self, names: str, *lengths: int) -> None:
        self.first_row(f"the header '{names}'")
        if self.left not in lengths:
            raise self.error(f"expected the header '{names}', not a row of {self.left}")

    def row(self, length: int, what: str, item: str) -> list[int]:
        """A whole row of numbers, none negative."""
        self.next_row(what)
        found = self.left
        numbers = [self.take(item) for _ in range(min(found, length))]
        if found != length:
            raise self.error(f"expected {length} numbers for {what}, not {found}")
        return numbers

    def end_row(self, what: str) -> None:
        if self.words:
            raise self.error(f"{_shown(self.words[-1])} follows the end of {what}")

    def take(self, what: str, low: int = 0, high: int = MAX_TIME, *, wrap: bool = False) -> int:
        """The next number. With ``wrap`` it may be on a later line."""
        if not self.words:
            if not wrap:
                raise self.error(f"the line ends before {what}")
            self.next_row(what)
        word = self.words.pop()
        value = int(word) if word.isdecimal() and len(word) < 20 else self._whole(word, what)
        if not low <= value <= high:
            if value < low and high >= MAX_COUNT:
                raise self.error(f"{what} must be at least {low}, not {value}")
            if high in (MAX_COUNT, MAX_TIME):
                raise self.error(f"{what} is {value}, beyond the limit of {high:,}")
            allowed = low if low == high else f"from {low} to {high}"
            raise self.error(f"{what} must be {allowed}, not {value}")
        return value

    def take_pair(self, what: str, form: str) -> tuple[int, int]:
        """Two numbers joined by a colon."""
        if not self.words:
            raise self.error(f"the line ends before {what}")
        word = self.words.pop()
        if not (pair := _PAIR.fullmatch(word)):
            raise self.error(f"{what} is {_shown(word)}, which is not '{form}'")
        return int(pair[1]), int(pair[2])

    def count(self, things: str, least: int = 1, *, wrap: bool = False) -> int:
        return self.take(f"the number of {things}", least, MAX_COUNT, wrap=wrap)

    def add_operations(self, count: int) -> None:
        """Called before they are read, to refuse a file that is too large at once."""
        self.operations += count
        if self.operations > MAX_COUNT:
            raise self.error(f"the file has more than the limit of {MAX_COUNT:,} operations")

    def _whole(self, word: str, what: str) -> int:
        """A number with a sign, or as numerical programs write it: 3.0, or 3.000e+00."""
        found = f"{what} is {_shown(word)}"
        if not is_number(word):
            raise self.error(f"{found}, which is not a number")
        if "," in word or word.count(".") > 1 or _THOUSANDS.fullmatch(word):
            raise self.error(f"{found}; write whole numbers, with no decimal or thousands mark")
        if len(word) > 40 or len(word.lower().partition("e")[2]) > 4:
            raise self.error(f"{found}, beyond the limit of {MAX_TIME:,}")
        value = decimal.Decimal(word)
        if value != int(value):
            raise self.error(f"{found}, not a whole number; use a finer unit")
        if int(value.as_tuple().exponent) > 0:
            raise self.error(f"{found}, which may have been rounded; write all its digits")
        return int(value)


class Numbering:
    """Machines or families, which some files count from 0 and others from 1."""

    def __init__(self, cursor: Cursor, kind: str, count: int, usual: int) -> None:
        self.cursor = cursor
        self.kind = kind
        self.count = count
        self.usual = usual
        self.evidence: tuple[list[int], list[int]] = ([], [])  # lines that count from 0, from 1

    def take(self, *, wrap: bool = False) -> int:
        index = self.cursor.take(f"a {self.kind}", wrap=wrap)
        if index > self.count:
            raise self.cursor.error(self._out_of_range(index))
        if index in (0, self.count):
            self.evidence[index > 0].append(self.cursor.line)
        return index

    def first(self) -> int:
        """The number of the first. If neither end is used, the choice changes only names."""
        votes = [len(lines) for lines in self.evidence]
        first = self.usual if votes[0] == votes[1] else votes.index(max(votes))
        if strays := self.evidence[1 - first]:
            cause = self._out_of_range(0 if first else self.count)
            raise self.cursor.error(f"{cause}, and the file counts from {first}", strays[0])
        return first

    def _out_of_range(self, index: int) -> str:
        return f"{self.kind} {index} is out of range: the header declares {self.count}"


def _shown(word: str) -> str:
    if not word:
        return "an empty field"
    return repr(word if len(word) <= 24 else word[:20] + "...")
