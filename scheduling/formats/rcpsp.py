"""Projects in Patterson's format and in ProGen/max's, and the parts that PSPLIB's shares."""

from scheduling.formats.cursor import Cursor
from scheduling.formats.project import Mode, Project, Task
from scheduling.time.times import MAX_TIME


def read_patterson(cursor: Cursor) -> Project:
    """``activities resources``, the capacities, then ``duration demands... count successors...``.

    Line ends mean nothing. Activities count from 1.
    """
    cursor.first_row("the header 'activities resources'")
    count, resources = cursor.count("activities"), cursor.count("resources", 0, wrap=True)
    cursor.add_operations(count)
    # So many files fit a bare stream of numbers that a guess needs the usual layout as well.
    if cursor.guessing:
        cursor.end_row("the header 'activities resources'")
    capacities = [cursor.take("a capacity", wrap=True) for _ in range(resources)]
    if cursor.guessing:
        cursor.end_row("the capacities")
    tasks = []
    for number in range(1, count + 1):
        duration = cursor.take(f"the duration of activity {number} of {count}", wrap=True)
        demands = [cursor.take("a demand", wrap=True) for _ in range(resources)]
        successors = read_successors(cursor, number, range(1, count + 1), wrap=True)
        tasks.append(Task([Mode(duration, demands)], list(dict.fromkeys(successors))))
        if cursor.guessing or number == count:
            cursor.end_row(f"activity {number}")
    return Project(capacities, tasks)


def read_rcpsp_max(cursor: Cursor) -> Project:
    """``activities resources 0 0``, rows of successors and lags, rows of modes, the capacities.

    Activities count from 0, and the header leaves out the first and the last, which are dummies.
    """
    cursor.header("activities resources 0 0", 4, 2)
    numbers = range(cursor.count("activities") + 2)
    renewables = cursor.count("resources", 0)
    budgets = cursor.count("non-renewable resources", 0) if cursor.left else 0
    if cursor.left:
        cursor.take("the number of doubly constrained resources", 0, 0)
    cursor.add_operations(len(numbers))
    lags = []
    for number in numbers:
        start_activity(cursor, number, "the lags")
        cursor.take("the number of modes", 1, 1)
        successors = read_successors(cursor, number, numbers)
        lags.append([(other, cursor.take("a lag", -MAX_TIME)) for other in successors])
        cursor.end_row(f"the lags of activity {number}")
    tasks = [
        Task(read_modes(cursor, number, 1, renewables, budgets), lags=lags[number])
        for number in numbers
    ]
    limits = read_limits(cursor, renewables + budgets)
    return Project(limits[:renewables], tasks, budgets=limits[renewables:], anchored=True)


def start_activity(cursor: Cursor, number: int, section: str) -> None:
    cursor.next_row(f"{section} of activity {number}")
    cursor.take("the number of the next activity", number, number)


def read_successors(cursor: Cursor, own: int, numbers: range, *, wrap: bool = False) -> list[int]:
    """A count and as many activities, returned as counted from 0."""
    successors = []
    for _ in range(cursor.count("successors", 0, wrap=wrap)):
        successor = cursor.take("a successor", numbers[0], numbers[-1], wrap=wrap)
        if successor == own:
            raise cursor.error(f"activity {own} is its own successor")
        successors.append(successor - numbers[0])
    return successors


def read_modes(cursor: Cursor, own: int, count: int, renewables: int, budgets: int) -> list[Mode]:
    """Rows ``activity mode duration demands...``; after the first, the activity may be left out."""
    modes = []
    for mode in range(1, count + 1):
        what = f"mode {mode} of activity {own}"
        cursor.next_row(what)
        if mode > 1 and not cursor.words[-1]:
            cursor.words.pop()
        elif mode == 1 or cursor.left > 2 + renewables + budgets:
            cursor.take("the number of the next activity", own, own)
        cursor.take("the number of the next mode", mode, mode)
        duration = cursor.take("a duration")
        amounts = [cursor.take("a demand") for _ in range(renewables + budgets)]
        cursor.end_row(what)
        modes.append(Mode(duration, amounts[:renewables], amounts[renewables:]))
    return modes


def read_limits(cursor: Cursor, resources: int) -> list[int]:
    return cursor.row(resources, "the capacities", "a capacity") if resources else []
