"""Watching the processes that a solve starts."""

import os

from search.runtime.workers import team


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
