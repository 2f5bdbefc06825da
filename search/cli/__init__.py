"""The ``cpkernel`` command."""

import sys
import warnings
from collections.abc import Sequence

from cpkernel import ModelError
from cpkernel.text import printable
from scheduling.formats import FormatError
from search.cli.options import make_parser
from search.cli.streams import Refusal, write

_UNUSABLE = 2
_INTERRUPTED = 130


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command, and return its exit status."""
    try:
        options = make_parser().parse_args(argv)
        try:
            with warnings.catch_warnings():
                warnings.showwarning = _show_warning
                status: int = options.command(options)
        except ModelError as error:
            raise Refusal(f"{options.file}: {error}") from None
    except (Refusal, FormatError) as error:
        write(sys.stderr, printable(" ".join(str(error).splitlines())))
        return _UNUSABLE
    except KeyboardInterrupt:
        write(sys.stderr, "interrupted")
        return _INTERRUPTED
    return status


def _show_warning(message: Warning | str, *place: object, **more: object) -> None:
    """In one line, without the line of source that gave it."""
    write(sys.stderr, f"warning: {printable(str(message))}")
