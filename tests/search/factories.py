"""Seeded models that mix the kinds of resource, and so are beyond local search."""

from scheduling import Calendar, Model

KINDS = ("setups", "ovens", "crew", "shifts", "pauses", "state", "energy")


def factory(random, orders, kinds=KINDS):
    """Each order is cut, baked and packed. It always has a schedule, and no objective yet."""
    model, families = Model(), range(4)
    setups = {(f, g): random.randint(1, 9) for f in families for g in families if f != g}
    setups = setups if "setups" in kinds else None
    days = Calendar(shifts=[(10, 130)], period=160, closed=[(300, 420)])
    days = days if {"shifts", "pauses"} & {*kinds} else None
    saws = [model.unary(setups=setups, calendar=days) for _ in range(3)]
    ovens = [model.batch(10, setups=setups, initial_setups={0: 30}) for _ in range(2)]
    crew = model.cumulative({0: 5, 50: 2, 90: 4}, calendar=days)
    booth = model.state(transitions=setups)
    power = model.energy(250, period=40)
    baking = [random.randint(20, 40) for _ in families]
    for _ in range(orders):
        family = random.choice(families)
        cut = model.flexible_activity(
            {saw: random.randint(4, 30) for saw in random.sample(saws, random.randint(1, 3))},
            family=family,
            release=random.choice([None, random.randint(0, 3 * orders)]),
            pausable="pauses" in kinds,
        )
        bake = model.activity(baking[family])
        if "ovens" in kinds:
            options = [model.activity(baking[family], optional=True) for _ in ovens]
            model.alternative(bake, options)
            for option, oven in zip(options, ovens, strict=True):
                option.requires(oven, random.randint(1, 4), family=family)
        pack = model.activity(random.randint(0, 12))
        if "crew" in kinds:
            pack.requires(crew, random.randint(0, 3))
        if "state" in kinds:
            pack.requires_state(booth, *random.sample(families, random.randint(1, 2)))
        if "energy" in kinds:
            pack.requires(power, random.randint(0, 9))
        cut.precedes(bake, delay=random.randint(0, 2))
        random.choice([bake.precedes, bake.ends_before_end, bake.starts_before_start])(pack, 1)
    return model
