"""A sound rule that is not monotonic, and the testing kit catching it.

The rule is "not first" over task intervals, and the data are those of Baptiste 1994, 4.1.1.6.
Narrowing C's window puts it into the interval of A and B, and D is then pushed less far.
"""

from cpkernel import UserPropagator
from cpkernel.testing import Counterexample, check_propagation
from scheduling import Model


class NotFirstOfTaskInterval(UserPropagator):
    """A task interval is all activities between the earliest start of one and the latest end of
    another. An activity with no time to run before them all starts after one of them has ended."""

    def __init__(self, activities):
        super().__init__(activity.start for activity in activities)
        self.activities = activities

    def propagate(self, store):
        est = {each: store.min(each.start) for each in self.activities}
        lct = {each: store.max(each.end) for each in self.activities}
        length = {each: store.value(each.duration) for each in self.activities}
        for first in self.activities:
            for last in self.activities:
                inside = [k for k in est if est[first] <= est[k] and lct[k] <= lct[last]]
                if first not in inside or last not in inside:
                    continue
                work = sum(length[each] for each in inside)
                for other in self.activities:
                    if other not in inside and est[other] + length[other] + work > lct[last]:
                        store.set_min(other.start, min(est[k] + length[k] for k in inside))


def build(window_of_c=(0, 20)):
    model = Model(horizon=20)
    data = [("A", 3, (6, 14)), ("B", 3, (7, 15)), ("C", 1, window_of_c), ("D", 2, (8, 20))]
    activities = [
        model.activity(duration, name=name, release=release, deadline=deadline)
        for name, duration, (release, deadline) in data
    ]
    # Plain disjunctions decide the machine, and are too weak to hide what the rule does.
    for index, one in enumerate(activities):
        for other in activities[:index]:
            model.add((one.end <= other.start) | (other.end <= one.start))
    model.add(NotFirstOfTaskInterval(activities))
    return model


if __name__ == "__main__":
    for window in [(0, 20), (7, 14)]:
        model = build(window)
        print(f"C within {window}: D starts at {model.propagate().min(model.activities[3].start)}")
    try:
        check_propagation(build(), dives=200)
    except Counterexample as counterexample:
        print(counterexample)
