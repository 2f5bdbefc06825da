"""Shortest paths through a matrix of setup times, by Floyd and Warshall's algorithm."""

from cpkernel.engine.ints import Ints


def allow_detours(paths: Ints, width: int, middle: int, stay: int, longest: int) -> bool:
    """Let each path pass through one family, which takes ``stay``, and say whether any gained.

    ``paths`` holds rows of ``width`` times, none above ``longest``. It may have extra rows, for
    places that no path leads to. One call for each family gives the shortest paths.
    """
    times, gained = paths.data, False
    for before in range(paths.size // width):
        reach = times[before * width + middle] + stay
        if reach < longest:
            for after in range(width):
                if reach + times[middle * width + after] < times[before * width + after]:
                    times[before * width + after] = reach + times[middle * width + after]
                    gained = True
    return gained
