"""The completion of a goal, which fixes the variables that it leaves open."""

from cpkernel.expressions import ABOVE, BELOW, postorder, sides_of
from scheduling.structure.structure import described
from scheduling.time.times import MAX_TIME
from search.goals.control import AndStep
from search.goals.goal import Context, Goal
from search.goals.labelling import Split
from search.goals.selectors import EDGE, FIRST
from search.goals.step import Step


def load_completed(context: Context, goal: Goal) -> Step:
    """The goal, then a complete search over the model's variables in their order of creation.

    Values go upwards, unless the first cost that depends on a variable favours high ones. Without
    a horizon a time has no high end worth trying, so it goes upwards all the same.
    """
    loader, sides = context.loader, dict[int, int]()
    for cost in reversed(loader.model.costs):
        sides |= sides_of(postorder(cost), ABOVE)
    structure = loader.shared(described)
    if structure.latest == MAX_TIME:
        forms = structure.forms
        sides |= dict.fromkeys(forms.owners.keys() - forms.presences.keys(), ABOVE)
    views = [
        loader.variable(each).negated() if sides.get(id(each)) == BELOW else loader.variable(each)
        for each in loader.variables
    ]
    rest = Split(context.agenda, views, context.first_internal, FIRST, EDGE, context.random)
    return AndStep(context.agenda, [context.load(goal), rest])
