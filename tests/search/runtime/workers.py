"""Watching the processes that a solve starts."""

import importlib
import os
import time

from search.heuristics.listing.listing import Listing
from search.heuristics.windows.search import SOURCE, WindowSearch
from search.runtime.run import Run
from search.runtime.workers import team
from tests.search.shops import endless_shop, flow


def record_processes(monkeypatch, forked):
    """Make workers start at once, in one way or the other, and return the list of their ids."""
    pids, fork, spawn = [], team.Fork, team.ProcessRemote

    def start(*arguments):
        made = fork(*arguments) if forked else spawn()
        pids.append(made.pid if forked else made.process.pid)
        return made

    monkeypatch.setattr(team, "Fork" if forked else "ProcessRemote", start)
    monkeypatch.setattr(team, "can_fork", lambda model: forked)
    monkeypatch.setattr(team, "fork_delay", lambda: 0)
    monkeypatch.setattr(team, "DELAY", 0)
    return pids


def has_ended(pid):
    """And has been reaped."""
    try:
        os.kill(pid, 0)
    except ProcessLookupError:
        return True
    return False


def wait_for(crew, condition):
    """Only the helpers search meanwhile."""
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        crew.exchange()
        time.sleep(0.01)


def assert_parts_are_merged(team_of, then=lambda crew: None):
    """Changes from each of two helpers must go into the solution of a caller that only merges."""
    run, merged = Run(flow(2100)), set()
    Listing(run).start()
    WindowSearch(run, 0, 0, 0)
    merge, run.source = run.merge, SOURCE

    def note(change, source):
        before = run.costs
        merge(change, source)
        if run.costs < before:
            merged.add(source)

    run.merge = note
    with team_of(run) as crew:
        wait_for(crew, lambda: len(merged) == 2)
        found = run.costs
        then(crew)
    assert run.result().solution[run.model.costs[0]] == run.costs[0] <= found[0]


class _Unloadable:
    def __reduce__(self):
        return importlib.import_module, ("nowhere",)


def unloadable_shop():
    model = endless_shop()
    model.note = _Unloadable()
    return model
