"""Markdown tables that print as their rows arrive, and line up on a terminal too."""


class Table:
    """The first column is text on the left; the others are figures on the right."""

    def __init__(self, *headings: str, first_width: int = 12) -> None:
        self.widths = [max(len(heading), 8) for heading in headings]
        self.widths[0] = max(self.widths[0], first_width)
        self.row(*headings)
        self.row("-" * self.widths[0], *("-" * (width - 1) + ":" for width in self.widths[1:]))

    def row(self, first: object, *others: object) -> None:
        """A float gets three significant digits or more, and None a dash."""
        cells = [_cell(each).rjust(w) for each, w in zip(others, self.widths[1:], strict=True)]
        print(f"| {' | '.join([_cell(first).ljust(self.widths[0]), *cells])} |", flush=True)


def _cell(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.{0 if value >= 100 else 1 if value >= 10 else 2 if value >= 1 else 3}f}"
    return "-" if value is None else str(value)
