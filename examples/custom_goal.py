"""A search written in Python: order the pair of activities that has the least room either way."""

import itertools

from scheduling import Model
from search import goals, solve

# Per job, its (machine, duration) pairs in order.
JOBS = [
    [(0, 5), (1, 8), (2, 2), (3, 7)],
    [(2, 7), (0, 3), (3, 9), (1, 4)],
    [(0, 1), (3, 7), (1, 10), (2, 4)],
    [(1, 4), (2, 11), (0, 7), (3, 3)],
    [(3, 6), (1, 2), (2, 5), (0, 8)],
]

model = Model()
machines = [model.unary() for _ in range(4)]
queues = [[] for _ in machines]
for job in JOBS:
    chain = [model.activity(duration) for _, duration in job]
    for activity, (machine, _) in zip(chain, job, strict=True):
        activity.requires(machines[machine])
        queues[machine].append(activity)
    for before, after in itertools.pairwise(chain):
        before.precedes(after)
model.minimize(model.makespan())


def order(pairs):
    """The goal that orders these pairs of activities."""

    def choose(store):
        def room(pair):
            first, second = pair
            return store.max(second.start) - store.min(first.end)

        # Propagation has ordered the pairs that have no room one way.
        undecided = [pair for pair in pairs if min(room(pair), room(pair[::-1])) >= 0]
        if not undecided:
            return goals.succeed
        tightest = min(undecided, key=lambda pair: max(room(pair), room(pair[::-1])))
        first, second = max(tightest, tightest[::-1], key=room)
        undecided.remove(tightest)
        # `branch` tries the negation too, and this function only reads, so the search is complete.
        return goals.and_(goals.branch(first.end <= second.start), order(undecided))

    return choose


result = solve(model, order([pair for each in queues for pair in itertools.combinations(each, 2)]))
print(f"{result.status.value}, makespan {result.objective}, {result.statistics.failures} failures")
