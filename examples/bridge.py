"""The five-segment bridge of Baptiste 1994, 4.3.1, by rank-first search and by the automatic one.

It takes 104 days.
"""

import itertools

from scheduling import Model
from search import goals, solve

# Per kind of work: its resource, and its duration at each place.
WORK = {
    "A": ("excavator", [4, 2, 2, 2, 2, 5]),  # excavation
    "P": ("pile driver", [20, 13]),  # foundation piles, for the two middle pillars
    "S": ("carpentry", [8, 4, 4, 4, 4, 10]),  # formwork
    "B": ("concrete mixer", [1] * 6),  # foundation
    "AB": (None, [1] * 6),  # setting of the concrete
    "M": ("bricklaying", [16, 8, 8, 8, 8, 20]),  # masonry
    "T": ("crane", [12] * 5),  # positioning of the bearers
    "V": ("caterpillar", [15, 10]),  # filling at both ends
}


def build_bridge(rules=None):
    model, work = Model(), {}
    for kind, (resource, durations) in WORK.items():
        work[kind] = [model.activity(d, name=f"{kind}{k}") for k, d in enumerate(durations, 1)]
        if resource is not None:
            machine = model.unary(name=resource, rules=rules)
            for activity in work[kind]:
                activity.requires(machine)
    delivery = model.activity(2, name="L", release=30, deadline=32)
    erection, removal = model.activity(10, name="UE"), model.activity(10, name="UA")

    for pillar in range(6):
        ground, formwork, foundation, setting, masonry = (
            work[kind][pillar] for kind in ("A", "S", "B", "AB", "M")
        )
        if pillar in (2, 3):
            ground.precedes(work["P"][pillar - 2])
            ground = work["P"][pillar - 2]
        for before, after in itertools.pairwise([ground, formwork, foundation, setting, masonry]):
            before.precedes(after)
        model.add(formwork.start <= ground.end + 3)
        model.add(foundation.end <= formwork.end + 4)
        erection.starts_before_start(formwork, delay=6)
        masonry.precedes(removal, delay=-2)
    for span, bearer in enumerate(work["T"]):
        for before in (work["M"][span], work["M"][span + 1], delivery):
            before.precedes(bearer)
    work["T"][0].precedes(work["V"][0])
    work["T"][4].precedes(work["V"][1])
    model.minimize(model.makespan())
    return model


if __name__ == "__main__":
    bridge = build_bridge()
    by_goal = solve(bridge, goals.optimize(goals.rank_first(), "restart"))
    automatic = solve(bridge)
    for name, result in [("rank-first", by_goal), ("automatic", automatic)]:
        failures = result.statistics.failures
        print(f"{name}: {result.status.value}, {result.objective} days, {failures} failures")
