"""Selection: a value that equals one of several, as an activity's times do its option's."""

import itertools
from collections.abc import Iterable, Sequence

from cpkernel.engine.constants import TRUE
from cpkernel.loading.loader import Loader
from cpkernel.propagators.attained import Attained
from cpkernel.propagators.inequality import post_at_most
from cpkernel.view import View


def post_selection(
    loader: Loader, result: View, candidates: Sequence[View], flags: Sequence[int]
) -> None:
    """``result`` equals the candidate whose flag holds.

    The caller posts that one flag holds if the result is present, and none otherwise.
    """
    mirror, mirrors = result.negated(), [each.negated() for each in candidates]
    for candidate, mirrored, flag in zip(candidates, mirrors, flags, strict=True):
        if candidate != result:
            post_within(loader, result, candidate, flag)
            post_within(loader, mirror, mirrored, flag)
    post_attained(loader, result, candidates, flags)
    post_attained(loader, mirror, mirrors, flags)


def post_within(loader: Loader, whole: View, part: View, flag: int) -> None:
    """If the flag holds, which implies that both are present, ``part <= whole``."""
    if loader.trail.guard(part.slot) == flag:
        delay = part.offset - whole.offset
        loader.engine.add_arc(part.slot, whole.slot, delay, flag, False)
        loader.engine.add_arc(whole.slot ^ 1, part.slot ^ 1, delay, TRUE, False)
    else:
        loader.add_arc(part, whole, 0, flag)


def post_attained(
    loader: Loader, result: View, candidates: Sequence[View], flags: Sequence[int]
) -> None:
    """``result``, if present, is at most one of the candidates whose flag holds."""
    if result.slot > TRUE:
        loader.add_propagator(Attained(loader.trail, result, candidates, flags))


def post_presence(loader: Loader, whole: int, flags: Sequence[int]) -> None:
    """The flag ``whole`` holds exactly if one of the others does."""
    loader.add_clause([whole ^ 1, *flags])
    for flag in flags:
        loader.add_clause([flag ^ 1, whole])


def post_at_most_one(loader: Loader, flags: Sequence[int]) -> None:
    if len(flags) <= 8:
        for one, other in itertools.combinations(flags, 2):
            loader.add_clause([one ^ 1, other ^ 1])
    else:
        post_at_most(loader, [(1, View.of_flag(flag)) for flag in flags], 1)


def price_of_choice(loader: Loader, priced: Iterable[tuple[int, int]]) -> View:
    """For (price, flag) pairs of which one flag holds, a view that is at least that price.

    Unlike a sum over the flags, it counts the cheapest that is left before any is chosen.
    """
    options = sorted(priced)
    paid = loader.new_variable(options[0][0], options[-1][0])
    for index, (price, flag) in enumerate(options):
        cheaper = [View.of_flag(other).at_least(1) for _, other in options[:index]]
        loader.add_disjunction([paid.at_least(price), *cheaper])
        loader.add_disjunction([paid.at_least(price), View.of_flag(flag).at_most(0)])
    return paid
