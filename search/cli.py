"""The ``cpkernel`` command."""

import argparse
import contextlib
import importlib
import json
import os
import shutil
import sys
import time
from collections.abc import Iterator, Sequence
from typing import Any, NoReturn, TextIO

from cpkernel import ModelError
from cpkernel.text import printable, text_table
from scheduling.formats import FORMATS, FormatError, Instance, Project, Shop, read
from search.conflict.explanation import Explanation, explain
from search.conflict.wording import Fact
from search.plot import canvas, gantt
from search.report import text_gantt
from search.report.loading import Rejection, Saved
from search.report.saving import entry, heading
from search.report.subject import format_of
from search.result import Result, Status
from search.solver import solve

_INVALID = 1
_UNUSABLE = 2
_INTERRUPTED = 130
_CONNECT_SECONDS = 10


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
        _write(sys.stderr, printable(" ".join(str(error).splitlines())))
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
    command.add_argument(
        "--gantt", metavar="OUT", help="draw the schedule to a .png or .svg file, or - for text"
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
    command.set_defaults(command=_check)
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


def _read(options: argparse.Namespace) -> Shop | Project:
    if options.file == "-" and sys.stdin is None:
        raise _Refusal("<stdin>: it is closed")
    source = getattr(sys.stdin, "buffer", sys.stdin) if options.file == "-" else options.file
    with _refusing(options.file):
        return read(source, options.format, instance=options.instance)


@contextlib.contextmanager
def _refusing(path: str) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise _Refusal(f"{path}: {error.strerror or error}") from None


def _build(record: Shop | Project, options: argparse.Namespace) -> Instance:
    if isinstance(record, Shop):
        return record.build(preemptive=options.preemptive)
    if options.preemptive:
        raise _Refusal(f"{options.file}: --preemptive is for shops, and this is a project")
    return record.build()


def _solve(options: argparse.Namespace) -> int:
    record = _read(options)
    if options.gantt not in (None, "-"):
        _check_chart(options.gantt)
    with _connection(options.cluster) as client:
        started = time.monotonic()
        instance = _build(record, options)
        result = solve(
            instance.model,
            initial=None if options.initial is None else _saved(instance, options.initial).given,
            time_limit=_time_left(options.time_limit, started),
            gap=options.gap,
            workers=options.workers,
            cluster=client,
            seed=options.seed,
            log=sys.stderr is not None,
        )
    report = _report(instance, result, time.monotonic() - started)
    if result.status is Status.INFEASIBLE and options.explain:
        found = explain(instance.model, time_limit=_time_left(options.time_limit, started))
        if found.status is Status.INFEASIBLE:
            report["explanation"] = {
                "causes": [fact.text for fact in found.causes],
                "given": [fact.text for fact in found.given],
                "minimal": found.minimal,
            }
        else:
            _write(sys.stderr, "there was no time left to find the reason")
    elif result.status is Status.INFEASIBLE:
        _write(sys.stderr, "there is no schedule; run again with --explain for the reason")
    chart = text_gantt(result, width=_columns()) if result.solution and options.gantt == "-" else ""
    _write(sys.stdout, json.dumps(report) if options.json else _as_text(report, chart))
    if chart and options.json:
        _write(sys.stderr, chart)
    if options.gantt not in (None, "-"):
        _draw(result, options.gantt)
    return 0


def _check(options: argparse.Namespace) -> int:
    instance = _build(_read(options), options)
    try:
        solution = _saved(instance, options.solution).checked()
    except Rejection as error:
        _write(sys.stdout, f"invalid: {printable(str(error))}")
        return _INVALID
    _write(sys.stdout, f"valid: makespan {solution[instance.model.costs[0]]}")
    return 0


def _saved(instance: Instance, path: str) -> Saved:
    with _refusing(path):
        return Saved(instance.model, path, instance.options)


def _time_left(limit: float | None, started: float) -> float | None:
    return None if limit is None else max(0.0, limit - (time.monotonic() - started))


@contextlib.contextmanager
def _connection(address: str | None) -> Iterator[Any]:
    if address is None:
        yield None
        return
    try:
        distributed = importlib.import_module("distributed")
    except ImportError:
        advice = "pip install distributed (the extra 'cluster' of cpkernel)"
        raise _Refusal(f"--cluster needs Dask; install it with: {advice}") from None
    try:
        client = distributed.Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except Exception as error:  # Dask has no one class for these
        raise _Refusal(f"{address}: cannot connect to a Dask scheduler: {error}") from None
    with contextlib.closing(client):
        yield client


def _check_chart(path: str) -> None:
    """Better refused before a long solve than after it."""
    try:
        format_of(path, canvas.FORMATS)
        canvas.require_matplotlib()
    except (ModelError, ImportError) as error:
        raise _Refusal(f"--gantt: {error}") from None
    if not os.path.isdir(os.path.dirname(path) or "."):
        raise _Refusal(f"{path}: its folder does not exist")


def _draw(result: Result, path: str) -> None:
    if result.solution is None:
        _write(sys.stderr, f"{printable(path)}: not written, as there is no schedule")
    else:
        with _refusing(path):
            gantt(result, path)


def _columns() -> int:
    return max(40, shutil.get_terminal_size((100, 0)).columns)


def _report(instance: Instance, result: Result, seconds: float) -> dict[str, Any]:
    activities = []
    if (solution := result.solution) is not None:
        activities = [
            entry(activity.name, activity, solution) | {"mode": instance.mode(activity, solution)}
            for activity in instance.activities
        ]
    return heading(result) | {"seconds": round(seconds, 4), "activities": activities}


def _as_text(report: dict[str, Any], chart: str) -> str:
    """The schedule, then the verdict, which a terminal thus leaves in view."""
    blocks = []
    if activities := report["activities"]:
        rows = [{"activity": each["name"]} | each for each in activities]
        blocks.append(text_table([{key: row[key] for key in row if key != "name"} for row in rows]))
    if chart:
        blocks.append(chart)
    if found := report.get("explanation"):
        causes, given = (tuple(map(Fact, found[key])) for key in ("causes", "given"))
        blocks.append(str(Explanation(Status.INFEASIBLE, causes, given, found["minimal"])))
    facts = {
        "status": report["status"],
        "makespan": report["objective"],
        "bound": report["bound"],
        "seconds": f"{report['seconds']:.2f}",
    }
    lines = [f"{name:9} {value}" for name, value in facts.items() if value is not None]
    return "\n\n".join([*blocks, "\n".join(lines)])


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
