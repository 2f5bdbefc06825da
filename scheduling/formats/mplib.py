"""Several projects on shared resources, in MPLIB's format."""

import itertools

from scheduling.formats.cursor import Cursor
from scheduling.formats.project import Mode, MultiProject, Task

Label = tuple[int, int]  # a project and its activity, each from 1


def read_mplib(cursor: Cursor) -> MultiProject:
    """The numbers of projects and of resources, the capacities, and then the projects.

    Each is ``activities release``, a flag per resource, and rows ``duration demands... count
    project:activity...``.
    """
    cursor.header("projects", 1)
    projects = cursor.count("projects")
    cursor.next_row("the number of resources")
    resources = cursor.count("resources")
    cursor.end_row("the number of resources")
    capacities = cursor.row(resources, "the capacities", "a capacity")
    sizes, releases, rows = [], [], []
    for project in range(1, projects + 1):
        cursor.next_row(f"project {project} of {projects}")
        sizes.append(cursor.count(f"activities of project {project}"))
        releases.append(cursor.take(f"the release date of project {project}"))
        cursor.end_row(f"the header 'activities release' of project {project}")
        cursor.add_operations(sizes[-1])
        # The demands say the same as these flags.
        flags = cursor.row(resources, f"the resources that project {project} uses", "a flag")
        if max(flags) > 1:
            raise cursor.error(f"the flag for using a resource must be 0 or 1, not {max(flags)}")
        for number in range(1, sizes[-1] + 1):
            rows.append((*_read_activity(cursor, (project, number), resources), cursor.line))
    firsts = [0, *itertools.accumulate(sizes)]
    tasks = []
    for mode, successors, line in rows:
        for project, number in successors:
            if not (1 <= project <= projects and 1 <= number <= sizes[project - 1]):
                raise cursor.error(f"the successor {project}:{number} is not in the file", line)
        tasks.append(Task([mode], [firsts[a - 1] + b - 1 for a, b in dict.fromkeys(successors)]))
    return MultiProject(capacities, tasks, sizes=sizes, releases=releases)


def _read_activity(cursor: Cursor, own: Label, resources: int) -> tuple[Mode, list[Label]]:
    what = f"activity {own[0]}:{own[1]}"
    cursor.next_row(what)
    duration = cursor.take(f"the duration of {what}")
    demands = [cursor.take("a demand") for _ in range(resources)]
    count = cursor.count("successors", 0)
    successors = [cursor.take_pair("a successor", "project:activity") for _ in range(count)]
    cursor.marked |= bool(successors)
    cursor.end_row(what)
    if own in successors:
        raise cursor.error(f"{what} is its own successor")
    return Mode(duration, demands), successors
