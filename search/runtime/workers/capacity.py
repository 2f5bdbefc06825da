"""Capacity: how many workers this machine, or this container, has room for."""

import contextlib
import math
import os
from collections.abc import Iterator
from pathlib import Path, PurePosixPath

from cpkernel import Model

MOST_WORKERS = 8  # the caller relays all news, and further workers mostly repeat the first ones
BASE_BYTES = 100 << 20  # of a worker, with its learned clauses
BYTES_PER_ITEM = 5000  # of the model: a variable or a constraint
ENGINE_BYTES = 3000  # per constraint, with room to search and for another worker's

ROOT = Path("/")


def default_workers(model: Model) -> int:
    """One per core, as far as that pays and the free memory holds them."""
    size = BASE_BYTES + BYTES_PER_ITEM * (len(model.variables) + len(model.constraints))
    return max(1, int(min(MOST_WORKERS, *_cores(), *(free / size for free in _free_bytes()))))


def has_room_for_engine(model: Model) -> bool:
    return all(free >= ENGINE_BYTES * len(model.constraints) for free in _free_bytes())


def _cores() -> Iterator[float]:
    yield len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    for group in _control_groups("cpu"):
        match _numbers(group / "cpu.max", group / "cpu.cfs_quota_us", group / "cpu.cfs_period_us"):
            case [quota, period] if quota > 0 and period > 0:
                yield math.floor(quota / period + 0.5)


def _free_bytes() -> Iterator[int]:
    if (kilobytes := _entry(ROOT / "proc/meminfo", "MemAvailable:")) is not None:
        yield kilobytes << 10
    for group in _control_groups("memory"):
        names = ("max", "current", "limit_in_bytes", "usage_in_bytes")
        match _numbers(*(group / f"memory.{name}" for name in names)):
            case [limit, used]:
                stat = group / "memory.stat"
                cache = _entry(stat, "total_inactive_file") or _entry(stat, "inactive_file") or 0
                yield limit - used + cache


def _control_groups(controller: str) -> Iterator[Path]:
    """The folders, in either version of Linux's control groups, whose limits bind this process.

    A container may see its own group at the top, whatever path the kernel names.
    """
    for line in _text(ROOT / "proc/self/cgroup").splitlines():
        controllers, _, name = line.partition(":")[2].partition(":")
        if not controllers or controller in controllers.split(","):
            top = ROOT / "sys/fs/cgroup" / (controller if controllers else "")
            own = PurePosixPath(name.lstrip("/"))
            yield from (top / each for each in (own, *own.parents))


def _numbers(*paths: Path) -> list[int]:
    """Those of the files that exist. No limit is written as "max" or -1, and is left out."""
    return [int(word) for path in paths for word in _text(path).split() if word.isdecimal()]


def _entry(path: Path, key: str) -> int | None:
    words = _text(path).split()
    return int(words[words.index(key) + 1]) if key in words else None


def _text(path: Path) -> str:
    with contextlib.suppress(OSError):
        return path.read_text(errors="replace")
    return ""
