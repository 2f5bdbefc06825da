"""Value selection: how the learning search splits a variable when no conflict suggests a bound."""

import cpkernel
from cpkernel.expressions import ABOVE, BELOW, postorder, sides_of
from cpkernel.loading.loader import Loader
from cpkernel.propagators.graph_sum import GraphSum
from cpkernel.view import View
from scheduling import Model
from scheduling.structure.structure import described
from scheduling.structure.timing import times_of

FREE = 0  # towards its value in the best solution
LOW = 1  # in half, the lower half first
HIGH = 2
EARLY = 3  # at its least value
EARLIEST = 4  # at its least value, whatever the conflicts suggest


def is_ordered(model: cpkernel.Model, light: bool = False) -> bool:
    """Whether ordering pairs of activities settles every resource."""
    return isinstance(model, Model) and all(r.is_settled_by_pairs(light) for r in model.resources)


def choose_styles(loader: Loader, ordered: bool) -> dict[int, int]:
    """By slot, for all that the search must settle. ``ordered`` says that the choices settle the
    resources, which leaves only to start everything early.

    Times and durations go upwards whatever the cost wants, as their upper ends are just the
    horizon. The bound on the cost pushes them as far as they must go.
    """
    costs, structure = loader.model.costs, loader.shared(described)
    forms = structure.forms
    sides = sides_of(postorder(costs[0]), ABOVE) if costs else {}
    sides |= {key: ABOVE for key in sides if key in forms.owners and key not in forms.presences}
    by_side = {ABOVE: LOW, BELOW: HIGH}
    styles = {
        loader.variable(variable).slot: by_side.get(sides.get(id(variable), 0), FREE)
        for variable in loader.variables
    }
    for time in times_of(structure):
        styles[loader.variable(time).slot] = EARLIEST if ordered else EARLY
    return styles | dict.fromkeys(loader.flags, FREE)


def timing_of(loader: Loader, cost: View) -> GraphSum | None:
    """The sum that bounds a cost, if the precedence graph bears on it."""
    sums = (each for each in reversed(loader.engine.propagators) if isinstance(each, GraphSum))
    return next((each for each in sums if cost.slot ^ 1 in each.slots.tolist()), None)
