"""Safe text: users' names and values, shown plainly whatever they contain."""

import html
import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence

Row = Mapping[str, object]

HTML_ROWS = 60
LONGEST_QUOTE = 200

# Controls, line breaks, marks that reverse the text after them, surrogates and non-characters.
_DANGEROUS = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


def printable(text: str) -> str:
    """With escapes for what a terminal would obey, or what XML or UTF-8 cannot hold."""
    return _DANGEROUS.sub(lambda match: repr(match[0])[1:-1], text)


def quoted(value: object) -> str:
    """The ``repr`` of a wrong argument, cut to a length that a message can hold."""
    try:
        text = repr(value)
    except ValueError:  # Python refuses to print an integer of thousands of digits
        return "a value that is too long to print"
    return text if len(text) <= LONGEST_QUOTE else f"{text[:LONGEST_QUOTE]}..."


def distinct(names: Iterable[str]) -> list[str]:
    """The names, with ``#1``, ``#2`` and so on after those that occur more than once."""
    labels = list(names)
    counts, numbers = Counter(labels), Counter[str]()
    for place, name in enumerate(labels):
        while counts[name] > 1 and labels[place] in counts:
            numbers[name] += 1
            labels[place] = f"{name}#{numbers[name]}"
    return labels


def text_table(rows: Sequence[Row]) -> str:
    """Aligned columns, under the keys of the rows."""
    columns = []
    for key in {key: None for row in rows for key in row}:
        cells = [key, *(_cell(row.get(key)) for row in rows)]
        align = str.ljust if isinstance(rows[0].get(key), str | list) else str.rjust
        width = max(map(len, cells))
        columns.append([align(cell, width) for cell in cells])
    return "\n".join("  ".join(line).rstrip() for line in zip(*columns, strict=True))


def html_table(rows: Sequence[Row]) -> str:
    """The first rows, for a notebook. The classes keep MathJax away from dollar signs."""
    lines = ['<table class="tex2jax_ignore mathjax_ignore">']
    if rows:
        lines.append(_html_row("th", rows[0]))
    lines += [_html_row("td", row.values()) for row in rows[:HTML_ROWS]]
    lines.append("</table>")
    if len(rows) > HTML_ROWS:
        lines.append(f"<p>and {len(rows) - HTML_ROWS:,} more rows</p>")
    return "\n".join(lines)


def _html_row(tag: str, cells: Iterable[object]) -> str:
    return f"<tr>{''.join(f'<{tag}>{html.escape(_cell(each))}</{tag}>' for each in cells)}</tr>"


def _cell(value: object) -> str:
    return "" if value is None else printable(str(value))
