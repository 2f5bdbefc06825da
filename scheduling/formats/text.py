"""Lines of numbers from a file."""

from os import PathLike
from pathlib import Path


class FormatError(ValueError):
    """A file that cannot be used. The message is one line: file, line and cause."""

    def __init__(self, path: object, line: int, cause: str) -> None:
        super().__init__(f"{path}:{line}: {cause}")


def numbered_rows(path: str | PathLike[str]) -> list[tuple[int, list[int]]]:
    """The integers of each line that has any, with its number. ``#`` starts a comment."""
    rows = []
    for number, line in enumerate(Path(path).read_text(errors="replace").splitlines(), 1):
        try:
            row = [int(word) for word in line.partition("#")[0].split()]
        except ValueError:
            raise FormatError(path, number, "expected whole numbers") from None
        if row:
            rows.append((number, row))
    return rows
