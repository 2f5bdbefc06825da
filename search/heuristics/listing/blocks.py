"""Blocks: the tasks that a list keeps together, and the order that lags give them."""

from collections.abc import Iterable


def strong_components(successors: list[list[int]]) -> list[list[int]]:
    """In topological order, by Kosaraju's two searches."""
    predecessors: list[list[int]] = [[] for _ in successors]
    for node, own in enumerate(successors):
        for other in own:
            predecessors[other].append(node)
    seen, finished = [False] * len(successors), []
    for root in reversed(range(len(successors))):
        if not seen[root]:
            finished += _search(root, successors, seen)
    seen = [False] * len(successors)
    return [_search(root, predecessors, seen) for root in reversed(finished) if not seen[root]]


def weak_components(count: int, links: Iterable[tuple[int, int]]) -> list[list[int]]:
    """Each in rising order."""
    neighbours: list[list[int]] = [[] for _ in range(count)]
    for one, other in links:
        neighbours[one].append(other)
        neighbours[other].append(one)
    seen = [False] * count
    return [sorted(_search(root, neighbours, seen)) for root in range(count) if not seen[root]]


def _search(root: int, links: list[list[int]], seen: list[bool]) -> list[int]:
    """The nodes that are reached for the first time, each after those reached from it."""
    seen[root], finished, stack = True, [], [(root, iter(links[root]))]
    while stack:
        for node in stack[-1][1]:
            if not seen[node]:
                seen[node] = True
                stack.append((node, iter(links[node])))
                break
        else:
            finished.append(stack.pop()[0])
    return finished
