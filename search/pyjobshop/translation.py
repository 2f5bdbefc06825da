"""PyJobShop's resources, tasks and modes as a model, with the meaning of its OR-Tools back end."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Any

from scheduling import Activity, Calendar, Model, Resource
from scheduling.resources.unary.resource import Unary
from scheduling.time.calendar import ALWAYS
from scheduling.time.times import MAX_TIME
from search.pyjobshop.families import Families
from search.pyjobshop.horizon import horizon


class Translation:
    """Everything is found by the index that it has in the data."""

    def __init__(self, data: Any, least_horizon: int = 0) -> None:
        self.data = data
        self.families = _families(data)
        self.model = Model(max(least_horizon, horizon(data, self.families.values())))
        self.machines: dict[int, Unary] = {}
        self.modes: dict[int, Activity] = {}  # a task with one mode stands for it
        self.works: dict[int, Activity] = {}  # by mode: the processing, where breaks bear on it
        self.holders: dict[tuple[int, int], list[Activity]] = defaultdict(list)  # by task, resource
        self._calendars: dict[frozenset[int], Calendar] = {}
        self._consumables = set(data.consumable_idcs)
        self._paired = {e for a, b, *_ in data.constraints.same_sequence for e in (a, b)}
        self._held_in_breaks = self._resources_held_in_breaks()
        self._resources = [self._add_resource(index) for index in range(data.num_resources)]
        jobs = {task: job for job in data.jobs for task in job.tasks}
        self.tasks = [self._add_task(index, jobs.get(index)) for index in range(data.num_tasks)]

    def _resources_held_in_breaks(self) -> set[int]:
        """They get no calendar. Their breaks are in the calendars of the work on them."""
        data = self.data
        idling = (mode for mode in data.modes if data.tasks[mode.task].allow_idle)
        held = {each for mode in idling for each in mode.resources}
        for machine in self._paired:
            tasks = [data.modes[mode].task for mode in data.resource2modes(machine)]
            if len(set(tasks)) < len(tasks):
                held.add(machine)
        return held

    def _add_resource(self, index: int) -> Resource:
        given = self.data.resources[index]
        name = str(given.name) or f"resource {index}"
        calendar = None if index in self._held_in_breaks else self._calendar([index])
        if index in self._consumables:
            return self.model.stock(given.capacity, name=name)
        if index not in self.families:
            return self.model.cumulative(given.capacity, name=name, calendar=calendar)
        setups = self.families[index].setups
        self.machines[index] = self.model.unary(
            name=name, setups=setups, calendar=calendar, no_idle=given.no_idle
        )
        return self.machines[index]

    def _calendar(self, resources: Iterable[int]) -> Calendar:
        """Closed while any of them has a break."""
        given = self.data.resources
        key = frozenset(each for each in resources if given[each].breaks)
        if key and key not in self._calendars:
            breaks = (each for resource in key for each in given[resource].breaks)
            closed = [(start, min(end, MAX_TIME)) for start, end in breaks if start < MAX_TIME]
            self._calendars[key] = Calendar(closed=closed)
        return self._calendars.get(key, ALWAYS)

    def _add_task(self, index: int, job: Any) -> Activity:
        task, numbers = self.data.tasks[index], self.data.task2modes(index)
        modes = [self.data.modes[each] for each in numbers]
        name = str(task.name) or f"task {index}"
        options = _window(task, job) | {"optional": task.optional}
        pauses = not task.allow_idle and any(self._pauses(each) for each in modes)
        if len(modes) == 1:
            whole = self._add_mode(numbers[0], name, options)
        else:
            durations = [each.duration for each in modes]
            pausable = pauses and min(durations) > 0
            is_open = task.allow_idle or pauses != pausable
            lengths = min(durations), None if is_open else max(durations)
            whole = self.model.activity(lengths, name=name, pausable=pausable, **options)
            made = [self._add_mode(e, f"{name}/mode {e}", {"optional": True}) for e in numbers]
            self.model.alternative(whole, made)
        uses: dict[int, dict[int, int]] = defaultdict(dict)  # by resource and mode, the demand
        for number, mode in zip(numbers, modes, strict=True):
            for resource, demand in zip(mode.resources, mode.demands, strict=True):
                uses[resource][number] = 1 if resource in self.machines else demand
        for resource, demands in uses.items():
            holders = [(self.modes[mode], demand) for mode, demand in demands.items()]
            # What every mode needs is known before one is chosen.
            if len(demands) == len(modes) and len(set(demands.values())) == 1 and not pauses:
                holders = [(whole, holders[0][1])]
            elif resource in self._paired and len(holders) > 1:
                holders = [(self._one_of([each for each, _ in holders], name), 1)]
            for holder, demand in holders:
                self._use(holder, index, resource, demand)
        return whole

    def _pauses(self, mode: Any) -> bool:
        allowed = self.data.tasks[mode.task].allow_breaks and mode.duration > 0
        return bool(allowed and self._calendar(mode.resources) is not ALWAYS)

    def _add_mode(self, index: int, name: str, options: dict[str, Any]) -> Activity:
        """Idle time comes after the processing, and may run into a break."""
        model, mode = self.model, self.data.modes[index]
        calendar, idles = self._calendar(mode.resources), self.data.tasks[mode.task].allow_idle
        working: dict[str, Any] = {}
        if calendar is not ALWAYS and mode.duration:
            working = {"calendar": calendar, "pausable": self._pauses(mode)}
        if idles:
            activity = model.activity((mode.duration, None), name=name, **options)
        else:
            activity = model.activity(mode.duration, name=name, **options, **working)
        if working and idles:
            optional = activity.optional
            work = model.activity(mode.duration, name=f"{name}/work", optional=optional, **working)
            activity.starts_before_start(work, max_delay=0)
            work.ends_before_end(activity)
            if optional:
                model.add(work.present == activity.present)
            self.works[index] = work
        elif working:
            self.works[index] = activity
        else:  # for us a task of no duration ignores breaks, but it may not start in one
            for start, end in calendar.closed:
                model.add((activity.start_or(end) < start) | (activity.start_or(end) >= end))
        self.modes[index] = activity
        return activity

    def _one_of(self, options: Sequence[Activity], name: str) -> Activity:
        """A shared order needs one activity for all the modes of a task on a machine."""
        shortest = min(each.duration.low for each in options)
        activity = self.model.activity((shortest, None), name=f"{name}/machine", optional=True)
        self.model.alternative(activity, options)
        return activity

    def _use(self, activity: Activity, task: int, index: int, demand: int) -> None:
        self.holders[task, index].append(activity)
        if index in self.machines:
            families = self.families[index]
            family = families.of[task] if families.setups else None
            activity.requires(self.machines[index], family=family)
        elif demand and index in self._consumables:
            activity.drains(self._resources[index], demand)
        elif demand:
            activity.requires(self._resources[index], demand)


def _families(data: Any) -> dict[int, Families]:
    """By machine. Of two setups for one pair, the later counts."""
    times: dict[int, dict[tuple[int, int], int]] = {each: {} for each in data.machine_idcs}
    for each in data.constraints.setup_times:
        times[each.machine][each.task1, each.task2] = each.duration
    return {
        machine: Families({data.modes[e].task: None for e in data.resource2modes(machine)}, own)
        for machine, own in times.items()
    }


def _window(task: Any, job: Any) -> dict[str, Any]:
    """Without the dates that limit nothing."""
    release = max(task.earliest_start, job.release_date if job else 0)
    deadline = min(task.latest_end, job.deadline if job else MAX_TIME)
    lower = {"release": release, "earliest_end": task.earliest_end}
    upper = {"deadline": deadline, "latest_start": task.latest_start}
    window = {key: date for key, date in lower.items() if date > 0}
    return window | {key: date for key, date in upper.items() if date < MAX_TIME}
