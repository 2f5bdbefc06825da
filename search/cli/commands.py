"""The commands ``cpkernel solve`` and ``cpkernel check``."""

import argparse
import contextlib
import importlib
import json
import os
import shutil
import sys
import time
from collections.abc import Iterator
from typing import Any

from cpkernel import ModelError
from cpkernel.text import printable
from scheduling.formats import Instance, Shop
from scheduling.formats.reading import Reading, read_file
from search.cli.output import as_data, as_text
from search.cli.streams import Refusal, refusing, write
from search.infeasibility.explanation import explain
from search.plot.schedule import gantt, library_for
from search.report import text_gantt
from search.report.checking import checked
from search.report.loading import Rejection, Saved
from search.runtime.result import Result, Status
from search.solver import solve

_INVALID = 1
_CONNECT_SECONDS = 10


def _read(options: argparse.Namespace) -> Reading:
    if options.file == "-" and sys.stdin is None:
        raise Refusal("<stdin>: it is closed")
    source = getattr(sys.stdin, "buffer", sys.stdin) if options.file == "-" else options.file
    with refusing(options.file):
        return read_file(source, options.format, options.instance)


def _build(reading: Reading, options: argparse.Namespace) -> Instance:
    record = reading.record
    if options.permutation and "flowshop" in reading.rivals and reading.format == "openshop":
        raise Refusal(f"{options.file}: this may be an open shop; if not, pass --format flowshop")
    if isinstance(record, Shop):
        return record.build(preemptive=options.preemptive, permutation=options.permutation)
    for option in ("preemptive", "permutation"):
        if getattr(options, option):
            raise Refusal(f"{options.file}: --{option} is for shops, and this is a project")
    return record.build()


@contextlib.contextmanager
def _telling_format(reading: Reading, options: argparse.Namespace) -> Iterator[None]:
    """A person is told before the wait. A script is told after it, so a refusal stays one line."""
    advice = "".join(f"; it also fits --format {each}" for each in reading.rivals)
    stream = sys.stderr if options.format is None else None
    watched = stream is not None and stream.isatty()
    if not watched:
        yield
    write(stream, f"format detected: {reading.format}{advice}")
    if watched:
        yield


def run_solve(options: argparse.Namespace) -> int:
    reading = _read(options)
    if options.gantt not in (None, "-"):
        _check_chart(options.gantt)
    with _connection(options.cluster) as client, _telling_format(reading, options):
        started = time.monotonic()
        instance = _build(reading, options)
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
    report = as_data(instance, result, time.monotonic() - started) | {"format": reading.format}
    if result.status is Status.INFEASIBLE and options.explain:
        report |= _explanation(instance, _time_left(options.time_limit, started))
    elif result.status is Status.INFEASIBLE:
        write(sys.stderr, "there is no schedule; run again with --explain for the reason")
    chart = text_gantt(result, width=_columns()) if result.solution and options.gantt == "-" else ""
    write(sys.stdout, json.dumps(report) if options.json else as_text(report, chart))
    if chart and options.json:
        write(sys.stderr, chart)
    if options.gantt not in (None, "-"):
        _draw(result, options.gantt)
    return 0


def run_check(options: argparse.Namespace) -> int:
    reading = _read(options)
    with _telling_format(reading, options):
        instance = _build(reading, options)
        try:
            solution = checked(_saved(instance, options.solution))
        except Rejection as error:
            write(sys.stdout, f"invalid: {printable(str(error))}")
            return _INVALID
        write(sys.stdout, f"valid: makespan {solution[instance.model.costs[0]]}")
        return 0


def _saved(instance: Instance, path: str) -> Saved:
    with refusing(path):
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
        raise Refusal(f"--cluster needs Dask; install it with: {advice}") from None
    try:
        client = distributed.Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except Exception as error:  # Dask has no one class for these
        raise Refusal(f"{address}: cannot connect to a Dask scheduler: {error}") from None
    with contextlib.closing(client):
        yield client


def _check_chart(path: str) -> None:
    """Better refused before a long solve than after it."""
    try:
        library_for(path)
    except (ModelError, ImportError) as error:
        raise Refusal(f"--gantt: {error}") from None
    if not os.path.isdir(os.path.dirname(path) or "."):
        raise Refusal(f"{path}: its folder does not exist")


def _draw(result: Result, path: str) -> None:
    if result.solution is None:
        write(sys.stderr, f"{printable(path)}: not written, as there is no schedule")
    else:
        with refusing(path):
            gantt(result, path)


def _columns() -> int:
    return max(40, shutil.get_terminal_size((100, 0)).columns)


def _explanation(instance: Instance, time_limit: float | None) -> dict[str, Any]:
    """What it adds to the report."""
    found = explain(instance.model, time_limit=time_limit)
    if found.status is not Status.INFEASIBLE:
        write(sys.stderr, "there was no time left to find the reason")
        return {}
    causes, given = ([fact.text for fact in facts] for facts in (found.causes, found.given))
    return {"explanation": {"causes": causes, "given": given, "minimal": found.minimal}}
