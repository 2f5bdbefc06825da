"""The readers' exception."""


class FormatError(ValueError):
    """A file that cannot be used. The message is one line: file, line and cause."""

    def __init__(self, path: str, line: int, cause: str) -> None:
        super().__init__(path, line, cause)
        self.path = path
        self.line = line
        self.cause = cause

    def __str__(self) -> str:
        return f"{self.path}:{self.line}: {self.cause}"
