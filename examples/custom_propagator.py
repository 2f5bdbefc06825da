"""A constraint of your own, with reversible state and explanations, tested and then solved.

Four jobs share a machine, and at most one of them may end after its due date.
"""

from cpkernel import UserPropagator
from cpkernel.testing import check_propagation
from scheduling import Model
from search import solve


class AtMostLate(UserPropagator):
    """At most ``limit`` activities end after their due dates."""

    priority = 1

    def __init__(self, dues, limit):
        super().__init__([activity.end for activity in dues], on="min")
        self.dues = dues
        self.limit = limit

    def setup(self, store):
        self.late = store.reversible(())

    def propagate(self, store):
        for activity, due in self.dues.items():
            if activity not in self.late.value and store.min(activity.end) > due:
                self.late.value += (activity,)
        late = self.late.value
        reason = [activity.end > self.dues[activity] for activity in late]
        if len(late) > self.limit:
            store.fail(because=reason)
        if len(late) == self.limit:
            for activity, due in self.dues.items():
                if activity not in late:
                    store.set_max(activity.end, due, because=reason)

    def is_satisfied(self, store):
        return sum(store.value(each.end) > due for each, due in self.dues.items()) <= self.limit


def build():
    model = Model(horizon=12)
    machine = model.unary()
    dues = {}
    for name, duration, due in [("A", 4, 4), ("B", 3, 7), ("C", 2, 6), ("D", 1, 9)]:
        activity = model.activity(duration, name=name)
        activity.requires(machine)
        dues[activity] = due
    model.add(AtMostLate(dues, 1))
    model.minimize(sum(activity.end for activity in dues))
    return model


if __name__ == "__main__":
    model = build()
    check_propagation(model)
    result = solve(model, workers=1)
    print(result.status.value, result.objective)
    for activity in model.activities:
        print(activity.name, result.solution[activity].start, result.solution[activity].end)
