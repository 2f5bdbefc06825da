"""Named sets of instances, with the settings that they are compared under."""

import attrs


@attrs.frozen
class Suite:
    """``over`` keeps the ratio to instances that take CP-SAT longer, and that either proves."""

    patterns: list[str]
    time_limit: float = 10
    workers: int = 1
    cpsat_workers: tuple[int, ...] = (8,)
    over: float | None = None


def _parallel(patterns: list[str], time_limit: float = 10) -> Suite:
    return Suite(patterns, time_limit, workers=2, cpsat_workers=(2, 8))


def _jobshops(names: str) -> list[str]:
    return [f"jobshop/{name}.txt" for name in names.split()]


def _generated(kind: str) -> list[str]:
    sizes = ["15x10", "20x10", "20x15", "30x10", "50x10"]
    return [f"{kind}-{size}-{seed}" for size in sizes for seed in (1, 2)]


_CLASSIC = _jobshops("ft10 abz5 abz6 la19 la20 orb0[1-5]")
_J120 = [f"rcpsp/j120/j120{group}_1.sm" for group in range(1, 61, 3)]
_HURINK = [f"flexible/hurink-?data/{name}.fjs" for name in ("mt10", "mt20", "la05", "la10", "la20")]

SUITES = {
    "classic": Suite(_CLASSIC, time_limit=30),
    "proofs": Suite(_CLASSIC + _jobshops("ft20 la0? la1? la2[45] ta01"), time_limit=30),
    "openshop": Suite(["openshop/tai_*", "openshop/gp*"], over=0.5),
    "brandimarte": Suite(["flexible/brandimarte/mk0?.fjs", "flexible/brandimarte/mk10.fjs"]),
    "barnes": Suite(["flexible/barnes"]),
    "j30": Suite(["rcpsp/j30"], over=1),
    "j60": Suite(["rcpsp/j60"], over=1),
    "rcpsp-max": Suite(["rcpsp-max"]),
    "multimode": Suite(["multimode"]),
    "classic-parallel": _parallel(_CLASSIC),
    "j30-parallel": _parallel(["rcpsp/j30"]),
    "large-jobshop": _parallel(_jobshops("ta[1-7]1 abz7 swv11 yn1")),
    "large-project": _parallel([*_J120, "rcpsp/rg300"]),
    "large-flexible": _parallel(["flexible/brandimarte", "flexible/dauzere", *_HURINK]),
    "setups": _parallel(_generated("setups")),
    "tardiness": _parallel(_generated("tardiness")),
    "plants": _parallel(["ovens-60-1", "states-70-1", "energy-80-1", "pauses-60-1"]),
    "huge": _parallel(["jobshop/large"], time_limit=60),
    "scaling": _parallel(["shop-100x10-1", "shop-100x30-1", "shop-100x100-1"]),
}
