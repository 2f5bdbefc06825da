"""Benchmark instances, from files or generated, and what is published about them."""

import csv
import functools
import glob
import math
import random
import re
from collections.abc import Iterable
from pathlib import Path

import attrs

from harness.factory import Factory
from harness.plant import Plant
from harness.plants import PLANTS
from scheduling.formats import Job, Operation, Project, Shop, generate_taillard, read

INSTANCES = Path(__file__).resolve().parents[3] / "shared" / "instances"
STOP = 60  # the length of one

_GENERATED = re.compile(r"(shop|stops|setups|tardiness)-([1-9]\d*)x([1-9]\d*)-(\d+)")
_PLANT = re.compile(rf"({'|'.join(PLANTS)}|factory)-([1-9]\d*)-\d+")


@attrs.frozen
class Problem:
    """With ``dues``, a (due date, weight) per job, the objective is the weighted tardiness."""

    record: Shop | Project | Plant | Factory
    dues: list[tuple[int, int]] | None = None


@attrs.frozen
class Case:
    """A file, or a name such as ``setups-15x10-1``: kind, jobs, machines and seed. A plant has
    a name such as ``ovens-60-1``: kind, orders and seed."""

    name: str
    path: Path | None = None
    lower: float | None = None  # both bounds are infinite if it is infeasible
    upper: float | None = None

    def load(self, format: str | None = None) -> Problem:
        return _generate(self.name) if self.path is None else Problem(read(self.path, format))


def find_cases(patterns: Iterable[str], folder: Path = INSTANCES) -> list[Case]:
    """Files, folders and globs, here or under ``folder``, with the bounds of its ``bounds.csv``.

    A folder stands for its own files, or for all below it if it has none.
    """
    cases = []
    for pattern in patterns:
        if _GENERATED.fullmatch(pattern) or _PLANT.fullmatch(pattern):
            cases.append(Case(pattern))
            continue
        files = _files(pattern, Path()) or _files(pattern, folder)
        if not files:
            raise FileNotFoundError(f"nothing matches {pattern!r}, here or in {folder}")
        for path in files:
            bounds = _published(folder).get(path.resolve(), ())
            cases.append(Case(f"{path.resolve().parent.name}/{path.stem}", path, *bounds))
    return list(dict.fromkeys(cases))


def _files(pattern: str, root: Path) -> list[Path]:
    files = []
    for path in (root / match for match in glob.glob(pattern, root_dir=root, recursive=True)):
        own = [each for each in path.glob("*") if _is_instance(each)]
        files += [path] if path.is_file() else own or filter(_is_instance, path.rglob("*"))
    return sorted(files, key=lambda path: re.sub(r"\d+", lambda n: n[0].zfill(9), str(path)))


def _is_instance(path: Path) -> bool:
    hidden = path.name.startswith(".") or path.name == "bounds.csv" or path.suffix == ".md"
    return path.is_file() and not hidden


@functools.cache
def _published(folder: Path) -> dict[Path, tuple[float, ...]]:
    if not (folder / "bounds.csv").is_file():
        return {}
    with open(folder / "bounds.csv", newline="") as file:
        return {
            (folder / row["file"]).resolve(): tuple(
                math.inf if row[end] == "infeasible" else int(row[end])
                for end in ("lower", "upper")
            )
            for row in csv.DictReader(file)
        }


def _generate(name: str) -> Problem:
    if plant := _PLANT.fullmatch(name):
        if plant[1] == "factory":
            return Problem(Factory(int(plant[2]), name))
        return Problem(PLANTS[plant[1]](int(plant[2]), random.Random(name)))
    [(kind, *numbers)] = _GENERATED.findall(name)
    jobs, machines, _ = map(int, numbers)
    rng = random.Random(name.replace("stops", "shop"))  # the same shop, to show what stops cost
    shop = generate_taillard(jobs, machines, rng.randrange(1, 1 << 30), rng.randrange(1, 1 << 30))
    if kind == "stops":
        return Problem(_with_stops(shop, rng))
    if kind == "setups":
        return Problem(_with_setups(shop, rng))
    if kind == "tardiness":
        work = [sum(each.modes[0][1] for each in job.operations) for job in shop.jobs]
        return Problem(shop, [(each * 13 // 10, rng.choice([1, 2, 2, 2, 4])) for each in work])
    return Problem(shop)


def _with_stops(shop: Shop, rng: random.Random) -> Shop:
    """Each machine has one fixed stop, which is a job of its own."""
    load = sum(each.modes[0][1] for job in shop.jobs for each in job.operations) // shop.machines
    starts = [rng.randint(load // 4, load) for _ in range(shop.machines)]
    stops = [Job([Operation([(n, STOP)])], start, start + STOP) for n, start in enumerate(starts)]
    return Shop(shop.machines, shop.jobs + stops)


def _with_setups(shop: Shop, rng: random.Random) -> Shop:
    """A family per job. Setups from 25 to 50 keep to the triangle inequality."""
    families = range(min(len(shop.jobs), 10))
    jobs = [
        Job([attrs.evolve(each, family=number % len(families)) for each in job.operations])
        for number, job in enumerate(shop.jobs)
    ]
    setups = [[0 if a == b else rng.randint(25, 50) for b in families] for a in families]
    initial = [rng.randint(25, 50) for _ in families]
    return Shop(shop.machines, jobs, setups=setups, initial_setups=initial)
