"""The ``cpkernel`` command."""

import argparse
import contextlib
import json
import os
import sys
import time
from collections.abc import Sequence
from typing import Any, NoReturn, TextIO

from cpkernel import ModelError
from scheduling.formats import FORMATS, FormatError, Instance, Project, Shop, read
from search.result import Result
from search.solver import solve

_UNUSABLE = 2
_INTERRUPTED = 130


class _Refusal(Exception):
    """Input or arguments that cannot be used, in one line."""


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise _Refusal(f"{self.prog}: {message} (see --help)")


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command, and return its exit status."""
    try:
        options = _parser().parse_args(argv)
        try:
            status: int = options.command(options)
        except ModelError as error:
            raise _Refusal(f"{options.file}: {error}") from None
    except (_Refusal, FormatError) as error:
        _write(sys.stderr, " ".join(str(error).splitlines()))
        return _UNUSABLE
    except KeyboardInterrupt:
        _write(sys.stderr, "interrupted")
        return _INTERRUPTED
    return status


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(prog="cpkernel", description="Solve scheduling problems from files.")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    command = commands.add_parser(
        "solve",
        help="minimise the makespan of a shop or a project",
        description="Minimise the makespan. Ctrl-C stops early and prints the best schedule.",
    )
    command.set_defaults(command=_solve)
    _add_file_options(command)
    command.add_argument(
        "--time-limit", type=_seconds, metavar="SECONDS", help="default: until it is proved"
    )
    command.add_argument(
        "--workers", type=_workers, metavar="N", help="most processes; default: one per core"
    )
    command.add_argument("--seed", type=int, default=0, metavar="N", help="default: 0")
    command.add_argument("--json", action="store_true", help="print the result as one JSON object")
    return parser


def _add_file_options(command: argparse.ArgumentParser) -> None:
    command.add_argument("file", metavar="FILE", help="the problem, or - for standard input")
    command.add_argument(
        "--format", choices=FORMATS, metavar="F", help=f"{', '.join(FORMATS)}; default: detected"
    )
    command.add_argument(
        "--instance", metavar="NAME", help="in a file of several: its name, or its number from 1"
    )


def _seconds(word: str) -> float:
    with contextlib.suppress(ValueError):
        if float(word) >= 0:
            return float(word)
    raise argparse.ArgumentTypeError(f"expected 0 or more seconds, not {word!r}")


def _workers(word: str) -> int:
    with contextlib.suppress(ValueError):
        if int(word) >= 1:
            return int(word)
    raise argparse.ArgumentTypeError(f"expected a whole number from 1, not {word!r}")


def _read(options: argparse.Namespace) -> Shop | Project:
    if options.file == "-" and sys.stdin is None:
        raise _Refusal("<stdin>: it is closed")
    source = getattr(sys.stdin, "buffer", sys.stdin) if options.file == "-" else options.file
    try:
        return read(source, options.format, instance=options.instance)
    except OSError as error:
        raise _Refusal(f"{options.file}: {error.strerror or error}") from None


def _solve(options: argparse.Namespace) -> int:
    record = _read(options)
    started = time.monotonic()
    instance = record.build()
    limit = options.time_limit
    result = solve(
        instance.model,
        time_limit=None if limit is None else max(0.0, limit - (time.monotonic() - started)),
        workers=options.workers,
        seed=options.seed,
        log=sys.stderr is not None,
    )
    report = _report(instance, result, time.monotonic() - started)
    _write(sys.stdout, json.dumps(report) if options.json else _as_text(report))
    return 0


def _report(instance: Instance, result: Result, seconds: float) -> dict[str, Any]:
    activities = []
    if (solution := result.solution) is not None:
        activities = [
            {
                "name": activity.name,
                "start": solution[activity].start,
                "end": solution[activity].end,
                "mode": instance.mode(activity, solution),
            }
            for activity in instance.activities
        ]
    return {
        "version": 1,
        "status": result.status.value,
        "objective": result.objective,
        "bound": result.bound,
        "seconds": round(seconds, 4),
        "activities": activities,
    }


def _as_text(report: dict[str, Any]) -> str:
    """The schedule, then the verdict, which a terminal thus leaves in view."""
    lines = []
    if activities := report["activities"]:
        rows = [["activity", "start", "end", "mode"]]
        rows += [[str(each[key]) for key in ("name", *rows[0][1:])] for each in activities]
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        for name, *numbers in rows:
            lines.append("  ".join([name.ljust(widths[0]), *map(str.rjust, numbers, widths[1:])]))
        lines.append("")
    facts = {
        "status": report["status"],
        "makespan": report["objective"],
        "bound": report["bound"],
        "seconds": f"{report['seconds']:.2f}",
    }
    lines += [f"{name:9} {value}" for name, value in facts.items() if value is not None]
    return "\n".join(lines)


def _write(stream: TextIO | None, text: str) -> None:
    """A reader that has gone, as ``head`` does, is no fault. A result that is lost is one."""
    if stream is None:
        return
    try:
        print(text, file=stream, flush=True)
    except OSError as error:
        # Otherwise Python fails again, noisily, when it flushes the stream on exit.
        with open(os.devnull, "w") as nowhere:
            os.dup2(nowhere.fileno(), stream.fileno())
        if stream is sys.stdout and not isinstance(error, BrokenPipeError):
            raise _Refusal(f"<stdout>: {error.strerror}") from None
