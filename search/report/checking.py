"""Checking a saved solution against a model."""

from collections.abc import Iterator, Sequence

from cpkernel import Constraint, Expr, Model, Solution
from cpkernel.expressions import IntVar
from cpkernel.modelling.model import as_model
from scheduling import Activity, Placement, Resource
from scheduling.preemptive.pieces import Piece
from scheduling.resources.resource import Requirement
from scheduling.table import activity_names, other_variables
from scheduling.time.times import total_length
from search.infeasibility.relaxation import is_droppable, relax_resource
from search.infeasibility.shrinking import Core
from search.infeasibility.wording import Wording
from search.report.files import FilePath
from search.report.loading import Saved

SHOWN = 6


def check(model: Model, path: FilePath) -> Solution:
    """A saved solution, if it is one of this model. Otherwise ``ModelError`` says what is wrong."""
    return checked(Saved(as_model(model), path))


def checked(saved: Saved) -> Solution:
    model, record = saved.model, saved.record
    if record.get("status") in ("infeasible", "unknown"):
        saved.reject(f"it holds no solution: its status is {record['status']}")
    if saved.unknown:
        saved.reject(f"the model has nothing named {saved.unknown[0]!r}")
    values = _values(saved)
    for constraint in model.constraints:
        if not constraint.check(values):
            saved.reject(f"it breaks this: {_broken(model, constraint, values)}")
    solution = Solution(model, values)
    for activity in activity_names(model):
        stated, found = saved.given[activity], solution[activity]
        assert isinstance(stated, Placement)
        if stated != found or stated.pieces not in ([], found.pieces):
            saved.reject(f"{activity!r} has {stated}, but the model makes that {found}")
    claimed = record.get("objective")
    if claimed is not None and model.costs:
        objective = model.sense * solution[model.costs[0]]
        if claimed != objective:
            saved.reject(f"its objective is {objective}, not {claimed!r} as it says")
    return solution


def _values(saved: Saved) -> list[int]:
    """One for each variable of the model, within its range."""
    values = [variable.low for variable in saved.model.variables]
    for variable, number in list(_numbers(saved)):
        if isinstance(variable, IntVar):
            if not variable.low <= number <= variable.high:
                saved.reject(f"{variable!r} is {number}, not {variable.low} to {variable.high}")
            values[variable.index] = number
    return values


def _numbers(saved: Saved) -> Iterator[tuple[Expr, int]]:
    """What the file says of each time, presence and other variable."""
    items: list[Activity | Expr] = [*activity_names(saved.model)]
    items += [each for each in saved.given if isinstance(each, Piece)]
    items += other_variables(saved.model).values()
    for item in items:
        if (value := saved.given.get(item)) is None:
            saved.reject(f"it leaves out {item!r}")
        if isinstance(item, Expr) and isinstance(value, int):
            yield item, value
        elif isinstance(item, Activity) and isinstance(value, Placement):
            yield item.present, int(value.present)
            if value.start is not None and value.end is not None:
                pieces = value.pieces if item.stretches else [(value.start, value.end)]
                yield from [(item.start, value.start), (item.end, value.end)]
                yield item.duration, total_length(pieces)
            elif not item.optional:
                saved.reject(f"it leaves out {item!r}, which is not optional")


def _broken(model: Model, constraint: Constraint, values: Sequence[int]) -> str:
    """In words; for a resource, with uses that are enough to break it."""
    wording = Wording(model)
    if not isinstance(constraint, Resource):
        return wording.fact(constraint).text

    def clash(uses: list[Constraint]) -> bool:
        parts = relax_resource(constraint, set(map(id, uses)), lambda: None)
        return not all(part.check(values) for part in parts)

    uses = (each for each in model.constraints if isinstance(each, Requirement))
    core = Core([each for each in uses if each.resource is constraint and is_droppable(each)])
    core.shrink(clash)
    shown = [
        "{!r} from {} to {}".format(each.activity, *each.activity.times(values))
        for each in core.members[:SHOWN]
        if isinstance(each, Requirement)
    ]
    more = " and more" * (len(core.members) > SHOWN)
    return f"{wording.fact(constraint).text}; see {', '.join(shown)}{more}"
