"""From bytes to lines of words: all that depends on how a file was saved or typed."""

import codecs
import re

import attrs

from scheduling.formats.errors import FormatError

MAX_BYTES = 32 << 20

# UTF-32 first: its little-endian mark starts with UTF-16's.
_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
_PLAIN = str.maketrans(
    {"\ufeff": "", "\u200b": " ", "\x1a": " ", "\u2212": "-", "[": " ", "]": " "}
)
_NEWLINE = re.compile(r"\r{0,2}\n|[\r\u2028\u2029]")
# A spreadsheet's error value stands where a number was, and is no comment.
_COMMENT = re.compile(r"#(?!N/A|NAME\?|(?:DIV/0|VALUE|REF|NUM|NULL)!)|//|^\s*%")
_LABEL = re.compile(r"\W*instance[\s,;:]+([^\s,;\"]+)\W*", re.IGNORECASE)
_NUMBER = re.compile(r"[+-]?[.,]?\d[\d.,]*(?:[eE][+-]?\d+)?")
_WORD = re.compile(r"[^\W\d]{3}")
_SEPARATOR = re.compile(r" ?[,;] ?| ")
# In a line that separates numbers otherwise, a comma between digits is part of a number.
_OTHER_SEPARATOR = re.compile(r'\d[ ;]+\d|"\d+,\d+"')
_SEPARATOR_OUTSIDE_NUMBERS = re.compile(r" ?(?:;|(?<!\d),|,(?!\d)) ?| ")


@attrs.frozen
class Line:
    """A line that is not blank once its comment is gone."""

    number: int
    words: list[str]
    is_data: bool  # perhaps with a slip in it; otherwise a title, a caption or a rule

    @property
    def text(self) -> str:
        return " ".join(self.words).lower()

    @property
    def has_digits(self) -> bool:
        return self.is_data or any(map(str.isdigit, self.text))


def decode(path: str, data: bytes | str) -> str:
    if len(data) > MAX_BYTES:
        raise FormatError(path, 1, f"the file is larger than the limit of {MAX_BYTES >> 20} MB")
    text = data if isinstance(data, str) else _decode_bytes(path, data)
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise FormatError(path, line, "this is not text; unpack the file, or save it as plain text")
    return text


def _decode_bytes(path: str, data: bytes) -> str:
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    if encoding is None and data.count(0) > len(data) // 3:
        encoding = "utf-16-be" if data[::2].count(0) > data[1::2].count(0) else "utf-16-le"
    try:
        return data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding is None:
            # Code pages agree on digits, and nothing else in a file carries meaning.
            return data.removeprefix(codecs.BOM_UTF8).decode("latin-1")
        line = data.count(b"\n", 0, error.start) + 1
        raise FormatError(path, line, f"the {encoding} text is damaged or cut short") from None


def split_lines(text: str) -> tuple[list[Line], dict[int, str]]:
    """The lines, and by line number the names that lines such as ``instance ft06`` give."""
    rows, labels = [], {}
    for number, raw in enumerate(_NEWLINE.split(text.translate(_PLAIN)), 1):
        if len(raw) < 200 and (label := _LABEL.fullmatch(raw)):
            labels[number] = label[1]
        if raw and (words := _words(_COMMENT.split(raw, maxsplit=1)[0])):
            indent = next(index for index, word in enumerate(words) if word)
            rows.append((number, words, indent, _is_data(words[indent:])))
    # Empty columns are a margin only as far as every row of numbers has them.
    margin = min((indent for _, _, indent, is_data in rows if is_data), default=0)
    lines = [
        Line(number, words[margin if is_data else indent :], is_data)
        for number, words, indent, is_data in rows
    ]
    return lines, labels


def is_number(word: str) -> bool:
    return _NUMBER.fullmatch(word) is not None


def _words(line: str) -> list[str]:
    """An empty field before the last number gives an empty word, which is no number."""
    if "," not in line and ";" not in line:
        return line.replace('"', " ").split()
    mixed = _OTHER_SEPARATOR.search(" ".join(line.split()))
    line = " ".join(line.replace('"', " ").split()).rstrip(" ,;")
    return (_SEPARATOR_OUTSIDE_NUMBERS if mixed else _SEPARATOR).split(line) if line else []


def _is_data(words: list[str]) -> bool:
    if not is_number(words[0]):
        return False
    prose = sum(1 for word in words if not word.isdigit() and _WORD.search(word))
    return 2 * prose < len(words)
