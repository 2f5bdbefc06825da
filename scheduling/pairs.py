"""The two flags of an order between things that may be absent."""

from cpkernel.engine.constants import TRUE
from cpkernel.loader import Loader


def add_order_flags(loader: Loader, one: int, other: int) -> tuple[int, int]:
    """Two flags of which exactly one holds if the given ones both do, and otherwise none."""
    loader.engine.spend(200)
    forward = loader.engine.add_variable(0, 1, TRUE)
    if one == other == TRUE:
        return forward, forward ^ 1
    backward = loader.engine.add_variable(0, 1, TRUE)
    loader.add_clause([forward, backward, one ^ 1, other ^ 1])
    loader.add_clause([forward ^ 1, backward ^ 1])
    for flag in (forward, backward):
        loader.add_clause([flag ^ 1, one])
        loader.add_clause([flag ^ 1, other])
    return forward, backward
