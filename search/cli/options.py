"""The commands' options."""

import argparse
import contextlib
from typing import NoReturn

from cpkernel import __version__
from scheduling.formats import FORMATS
from search.cli.commands import run_check, run_solve
from search.cli.streams import Refusal


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise Refusal(f"{self.prog}: {message} (see --help)")


def make_parser() -> argparse.ArgumentParser:
    parser = _Parser(prog="cpkernel", description="Solve scheduling problems from files.")
    parser.add_argument("--version", action="version", version=f"cpkernel {__version__}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    command = commands.add_parser(
        "solve",
        help="minimise the makespan of a shop or a project",
        description="Minimise the makespan. Ctrl-C stops early and prints the best schedule.",
    )
    command.set_defaults(command=run_solve)
    _add_file_options(command)
    command.add_argument(
        "--time-limit", type=_seconds, metavar="SECONDS", help="default: until it is proved"
    )
    command.add_argument(
        "--workers",
        type=_workers,
        metavar="N",
        help="most processes; default: one per core, up to 8",
    )
    command.add_argument("--seed", type=int, default=0, metavar="N", help="default: 0")
    command.add_argument("--json", action="store_true", help="print the result as one JSON object")
    command.add_argument(
        "--gantt", metavar="OUT", help="draw to a .png, .svg or .html file, or - for text"
    )
    command.add_argument("--explain", action="store_true", help="say why there is no schedule")
    command.add_argument("--initial", metavar="SOLUTION", help="start from what --json printed")
    command.add_argument(
        "--gap", type=_gap, default=0, metavar="FRACTION", help="stop this near the optimum"
    )
    command.add_argument(
        "--cluster", type=_address, metavar="ADDRESS", help="use a Dask scheduler's workers too"
    )
    command = commands.add_parser(
        "check",
        help="check a saved schedule",
        description="Check a schedule against a problem. The exit status is 1 if it is invalid.",
    )
    command.set_defaults(command=run_check)
    _add_file_options(command)
    command.add_argument("solution", metavar="SOLUTION", help="what solve --json printed")
    return parser


def _add_file_options(command: argparse.ArgumentParser) -> None:
    command.add_argument("file", metavar="FILE", help="the problem, or - for standard input")
    command.add_argument(
        "--format", choices=FORMATS, metavar="F", help=f"{', '.join(FORMATS)}; default: detected"
    )
    command.add_argument(
        "--instance", metavar="NAME", help="in a file of several: its name, or its number from 1"
    )
    command.add_argument(
        "--preemptive", action="store_true", help="let the operations of a shop be interrupted"
    )
    command.add_argument(
        "--permutation", action="store_true", help="one order of a flow shop's jobs on all machines"
    )


def _seconds(word: str) -> float:
    with contextlib.suppress(ValueError):
        if float(word) >= 0:
            return float(word)
    raise argparse.ArgumentTypeError(f"expected 0 or more seconds, not {word!r}")


def _gap(word: str) -> float:
    with contextlib.suppress(ValueError):
        if 0 <= float(word) < 1:
            return float(word)
    raise argparse.ArgumentTypeError(f"expected a fraction from 0 to below 1, not {word!r}")


def _address(word: str) -> str:
    if not word.strip():
        raise argparse.ArgumentTypeError("expected an address such as tcp://host:8786")
    return word


def _workers(word: str) -> int:
    with contextlib.suppress(ValueError):
        if int(word) >= 1:
            return int(word)
    raise argparse.ArgumentTypeError(f"expected a whole number from 1, not {word!r}")
