"""The fields of PyJobShop 0.0.9. What a later release adds is refused if it is used."""

import dataclasses
import functools
from collections.abc import Iterable
from typing import Any

from cpkernel import ModelError

# By the field of ``Constraints``: the method of ``Activity``, and whether the delay is exact.
TIMINGS = {
    "start_before_start": ("starts_before_start", False),
    "start_before_end": ("starts_before_end", False),
    "end_before_start": ("precedes", False),
    "end_before_end": ("ends_before_end", False),
    "start_at_start": ("starts_before_start", True),
    "start_at_end": ("starts_before_end", True),
    "end_at_start": ("precedes", True),
    "end_at_end": ("ends_before_end", True),
}
_FIELDS = {
    "ProblemData": "jobs resources tasks modes constraints objective",
    "Job": "weight release_date deadline due_date tasks name",
    "Machine": "breaks no_idle name",
    "Renewable": "capacity breaks name",
    "Consumable": "capacity breaks name",
    "Task": "job earliest_start latest_start earliest_end latest_end allow_idle allow_breaks "
    "optional name",
    "Mode": "task resources duration demands name",
    "Constraints": f"{' '.join(TIMINGS)} identical_resources different_resources consecutive "
    "same_sequence setup_times mode_dependencies select_all_or_none select_at_least_one "
    "select_exactly_one",
    "Objective": "weight_makespan weight_tardy_jobs weight_total_flow_time weight_total_tardiness "
    "weight_total_earliness weight_max_tardiness weight_total_setup_time",
}


def refuse_unknown(data: Any) -> None:
    parts = data.jobs, data.resources, data.tasks, data.modes
    for record in (data, data.constraints, data.objective, *(e for part in parts for e in part)):
        kind: type = type(record)
        for name, default in _unknown(kind):
            if getattr(record, name) != default:
                raise ModelError(f"PyJobShop's {kind.__name__}.{name} is not supported")


@functools.cache
def _unknown(kind: Any) -> Iterable[tuple[str, object]]:
    """Each with its default."""
    names = [each.__name__ for each in kind.__mro__ if each.__name__ in _FIELDS]
    if not names:
        raise ModelError(f"PyJobShop's {kind.__name__} is not supported")
    return [
        (each.name, each.default_factory() if callable(each.default_factory) else each.default)
        for each in dataclasses.fields(kind)
        if each.name not in _FIELDS[names[0]].split()
    ]
