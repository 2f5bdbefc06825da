"""The rows of a comparison, their faults, and their summary."""

import json
import math
import statistics
from collections.abc import Callable, Iterable, Sequence

import attrs

from harness.outcome import Outcome
from harness.tables import Table


@attrs.frozen(kw_only=True)
class Row:
    """One instance, with a run of CP-SAT for each number of workers."""

    name: str
    lower: float | None
    upper: float | None
    time_limit: float
    ours: Outcome
    rivals: list[Outcome]

    @property
    def rival(self) -> Outcome | None:
        """The best of them."""
        return min(self.rivals, key=lambda run: run.rank, default=None)

    def seconds(self, outcome: Outcome) -> float:
        return outcome.seconds if outcome.proved else self.time_limit

    def ratio(self) -> float | None:
        return None if self.rival is None else self.seconds(self.rival) / self.seconds(self.ours)

    def gap(self, outcome: Outcome) -> float | None:
        """Per cent above the best known."""
        if outcome.objective is None or not self.upper or self.upper == math.inf:
            return None
        return 100 * (outcome.objective - self.upper) / self.upper

    def faults(self) -> list[str]:
        """Crashes, and claims about the optimum that cannot both be true."""
        runs = {"cpkernel": self.ours, **{f"CP-SAT ({o.workers})": o for o in self.rivals}}
        faults = [f"{who} crashed" for who, run in runs.items() if run.status == "crashed"]
        claims = {who: run.claim for who, run in runs.items()}
        if self.lower is not None and self.upper is not None:
            claims["bounds.csv"] = self.lower, self.upper
        return faults + [
            f"{one} says at least {lower}, but {other} at most {upper}"
            for one, (lower, _) in claims.items()
            for other, (_, upper) in claims.items()
            if lower > upper
        ]

    def to_json(self) -> str:
        return json.dumps(attrs.asdict(self))

    @classmethod
    def from_json(cls, line: str) -> "Row":
        fields = json.loads(line)
        fields["ours"] = Outcome(**fields["ours"])
        fields["rivals"] = [Outcome(**each) for each in fields["rivals"]]
        return cls(**fields)


class RowTable(Table):
    def __init__(self, names: Iterable[str], with_rival: bool) -> None:
        self.with_rival = with_rival
        ours = ["Best known", "cpkernel", "Bound", "Seconds", "First", "MB"]
        theirs = ["CP-SAT", "Bound", "Seconds", "First", "Ratio"] if with_rival else []
        super().__init__("Instance", *ours, *theirs, first_width=max(map(len, names), default=0))

    def add(self, row: Row) -> None:
        known = "none" if row.upper == math.inf else row.upper
        cells = [known, *_cells(row.ours), row.ours.megabytes and round(row.ours.megabytes)]
        if self.with_rival:
            cells += [*_cells(row.rival), row.ratio()]
        self.row(row.name + (" FAULT" if row.faults() else ""), *cells)


def _cells(outcome: Outcome | None) -> list[object]:
    if outcome is None:
        return [None] * 4
    value = {"infeasible": "none", "crashed": "crashed"}.get(outcome.status, outcome.objective)
    return [value, "proved" if outcome.proved else outcome.bound, outcome.seconds, outcome.first]


def summarise(rows: Sequence[Row], over: float | None) -> None:
    """Means are over the instances for which every solver has the figure."""
    runs = [[row.ours for row in rows]]
    if compared := all(row.rivals for row in rows):
        runs.append([row.rival for row in rows if row.rival])
    print()
    table = Table(f"{len(rows)} instances", *["cpkernel", "CP-SAT"][: len(runs)], first_width=34)

    def line(
        heading: str,
        combine: Callable[[Sequence[float]], object],
        figure: Callable[[Row, Outcome], float | None],
    ) -> None:
        columns = [map(figure, rows, outcomes) for outcomes in runs]
        complete = [figures for figures in zip(*columns, strict=True) if None not in figures]
        if complete:
            among = f" (of {len(complete)})" if len(complete) < len(rows) else ""
            table.row(heading + among, *map(combine, zip(*complete, strict=True)))

    line("Proved", sum, lambda _, run: run.proved)
    line("With a schedule", sum, lambda _, run: run.objective is not None)
    if compared:
        line("Better objective", sum, _beats_the_other)
    line("Total seconds", math.fsum, Row.seconds)
    line("Mean gap to best known, %", statistics.fmean, Row.gap)
    line("Mean seconds to first", statistics.fmean, lambda _, run: run.first)
    line(
        "Most seconds past the limit", max, lambda row, run: max(0.0, run.seconds - row.time_limit)
    )
    line("Peak MB", max, lambda _, run: run.megabytes)
    if compared:
        print("\nCP-SAT's time over ours in geometric mean, with time-outs at the limit:\n")
        _print_ratio("all", rows)
        if over is not None:
            hard = [row for row in rows if _is_telling(row, over)]
            _print_ratio(f"CP-SAT takes over {over:g} s and either proves", hard)


def _beats_the_other(row: Row, run: Outcome) -> bool:
    return any(run.claim[1] < other.claim[1] for other in (row.ours, row.rival) if other)


def _is_telling(row: Row, over: float) -> bool:
    rival = row.rival
    return rival is not None and row.seconds(rival) > over and (rival.proved or row.ours.proved)


def _print_ratio(which: str, rows: Sequence[Row]) -> None:
    ratios = [ratio for row in rows if (ratio := row.ratio())]
    mean = f"{statistics.geometric_mean(ratios):.2f}×" if ratios else "none"
    print(f"- {which} ({len(ratios)} instances): {mean}")
