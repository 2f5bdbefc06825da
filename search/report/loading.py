"""Reading saved solutions."""

import json
import math
from collections.abc import Mapping, Sequence
from typing import Any, NoReturn, TypeVar

from cpkernel import Expr, Model, ModelError
from cpkernel.expressions import IntVar
from cpkernel.modelling.model import as_model
from cpkernel.numbers import as_int
from scheduling import Activity, Placement
from scheduling.formats import FormatError
from scheduling.preemptive.activity import Interruptible
from scheduling.table import activity_names, other_variables
from search.report.files import FilePath, as_path
from search.report.saving import VERSION

T = TypeVar("T", Activity, IntVar)
Given = dict[Activity | Expr, Placement | int]

MAX_BYTES = 1 << 28
_ABSENT = Placement(None, None, present=False)


class Rejection(ModelError):
    """A file that can be read, but holds no solution of the model."""


def load(model: Model, path: FilePath) -> Given:
    """What a saved solution says of the model's activities and variables, for ``initial=``.

    They are matched by name, and those that only one side has are left out.
    """
    return Saved(as_model(model), path).given


class Saved:
    """A JSON file, matched to a model. ``modes`` gives the options that a "mode" chooses from."""

    def __init__(
        self, model: Model, path: FilePath, modes: Mapping[Activity, Sequence[Activity]] = {}
    ) -> None:
        self.model = model
        self.path = as_path(path)
        self.record = self._read()
        self.given: Given = {}
        self.unknown: list[str] = []
        activities = {name: each for each, name in activity_names(model).items()}
        for activity, entry in self._matched("activities", activities):
            self._place(activity, self._placement(entry))
            if "mode" in entry and activity in modes:
                self._choose(activity, modes[activity], entry)
        for variable, entry in self._matched("variables", other_variables(model)):
            self.given[variable] = self._integer(entry, "value")

    def _read(self) -> dict[str, Any]:
        with open(self.path, "rb") as stream:
            content = stream.read(MAX_BYTES + 1)
        if len(content) > MAX_BYTES:
            self._refuse(f"it is larger than {MAX_BYTES >> 20} MB")
        try:
            record = json.loads(content)
        except json.JSONDecodeError as error:
            self._refuse(f"it is not JSON: {error.msg}", error.lineno)
        except (ValueError, RecursionError):
            self._refuse("it is not JSON that can be read")
        if not (isinstance(record, dict) and "version" in record and "activities" in record):
            self._refuse('it is not a saved solution, which has "version" and "activities"')
        if record["version"] != VERSION:
            self._refuse(f"it has the version {record['version']!r:.20}, but only 1 can be read")
        return record

    def _matched(self, key: str, known: Mapping[str, T]) -> list[tuple[T, dict[str, Any]]]:
        entries = self.record.get(key, [])
        if not isinstance(entries, list) or not all(
            isinstance(each, dict) and isinstance(each.get("name"), str) for each in entries
        ):
            self._refuse(f'its {key} must be a list of objects that have a "name"')
        named: dict[str, dict[str, Any]] = {}
        for each in entries:
            if named.setdefault(each["name"], each) is not each:
                self._refuse(f"it names {each['name']!r} twice")
        # Namesakes are numbered in order, which says nothing once the model has changed.
        for name, item in known.items() if named and list(named) != list(known) else ():
            if name != item.name:
                self.reject(
                    f"several {key} are named {item.name!r}, and the model's {key} are not "
                    "those saved, so they cannot be told apart"
                )
        self.unknown += [name for name in named if name not in known]
        return [(known[name], each) for name, each in named.items() if name in known]

    def _placement(self, entry: dict[str, Any]) -> Placement:
        if all(_is_empty(entry.get(key, 0)) for key in ("start", "end")):
            return _ABSENT
        pieces = entry.get("pieces", [])
        if not isinstance(pieces, list) or not all(
            isinstance(each, list) and len(each) == 2 for each in pieces
        ):
            self._refuse(f"the pieces of {entry['name']!r} must be a list of [start, end]")
        start, end = self._integer(entry, "start"), self._integer(entry, "end")
        what = f"a time in the pieces of {entry['name']!r}"
        runs = [(self._whole(a, what), self._whole(b, what)) for a, b in pieces]
        return Placement(start, end, present=True, pieces=runs)

    def _place(self, activity: Activity, placement: Placement) -> None:
        self.given[activity] = placement
        if isinstance(activity, Interruptible):
            pieces = [] if activity.delegates else placement.pieces
            self.given |= dict.fromkeys(activity.parts, _ABSENT)
            for part, (start, end) in zip(activity.parts, pieces, strict=False):
                self.given[part] = Placement(start, end, present=True)

    def _choose(self, whole: Activity, options: Sequence[Activity], entry: dict[str, Any]) -> None:
        mode = self._integer(entry, "mode")
        if not 0 <= mode < len(options):
            self.reject(f"{whole!r} has no mode {mode}")
        for number, option in enumerate(options):
            self._place(option, self._placement(entry) if number == mode else _ABSENT)

    def _integer(self, entry: dict[str, Any], key: str) -> int:
        return self._whole(entry.get(key), f"the {key} of {entry['name']!r}")

    def _whole(self, value: object, what: str) -> int:
        if isinstance(value, bool):
            self._refuse(f"{what} must be an integer, not {value}")
        try:
            return as_int(value, what)
        except ModelError as error:
            self._refuse(str(error))

    def _refuse(self, cause: str, line: int = 1) -> NoReturn:
        raise FormatError(str(self.path), line, cause)

    def reject(self, cause: str) -> NoReturn:
        raise Rejection(f"{self.path}: {cause}")


def _is_empty(value: object) -> bool:
    """A table that holds an absent activity turns its nulls into NaN."""
    return value is None or (isinstance(value, float) and math.isnan(value))
