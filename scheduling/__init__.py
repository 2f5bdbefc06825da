"""Activities, precedences and resources on top of ``cpkernel``."""

from scheduling.activity import Activity, Placement
from scheduling.calendars.calendar import Calendar
from scheduling.model import Model
from scheduling.objectives import flow_time, tardiness
from scheduling.preemptive.interruptions import Interruptions
from scheduling.resource import Resource
from scheduling.timeline import Timeline

__all__ = [
    "Activity",
    "Calendar",
    "Interruptions",
    "Model",
    "Placement",
    "Resource",
    "Timeline",
    "flow_time",
    "tardiness",
]
