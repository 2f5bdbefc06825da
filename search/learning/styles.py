"""How the learning search splits a variable for which no conflict suggests a bound."""

import cpkernel
from cpkernel.expressions import ABOVE, BELOW, postorder, sides_of
from cpkernel.loading.loader import Loader
from scheduling import Model
from scheduling.horizon import Timing
from scheduling.resources.batch.resource import Batch
from scheduling.resources.state.resource import State
from scheduling.resources.unary.resource import Unary

FREE = 0  # towards its value in the best solution
LOW = 1  # in half, the lower half first
HIGH = 2
EARLY = 3  # at its least value
EARLIEST = 4  # at its least value, whatever the conflicts suggest


def is_ordered(model: cpkernel.Model, light: bool = False) -> bool:
    """Whether ordering pairs of activities settles every resource. A ``light`` engine has no
    flags for the pairs on a batch resource."""
    kinds = (Unary, State) if light else (Unary, State, Batch)
    return isinstance(model, Model) and all(isinstance(each, kinds) for each in model.resources)


def choose_styles(loader: Loader, ordered: bool) -> dict[int, int]:
    """By slot, for all that the search must settle. ``ordered`` says that the choices settle the
    resources, which leaves only to start everything early."""
    model = loader.model
    sides = sides_of(postorder(model.costs[0]), ABOVE) if model.costs else {}
    styles = {
        loader.variable(variable).slot: {ABOVE: LOW, BELOW: HIGH}.get(
            sides.get(id(variable), 0), FREE
        )
        for variable in loader.variables
    }
    if isinstance(model, Model):
        timing = Timing(model)
        if not any(timing.favours_late(cost, ABOVE) for cost in model.costs):
            for variable in loader.variables:
                if id(variable) in timing.times:
                    styles[loader.variable(variable).slot] = EARLIEST if ordered else EARLY
    return styles | dict.fromkeys(loader.flags, FREE)
