"""Activities, precedences and resources on top of ``cpkernel``."""

from scheduling.activities.activity import Activity
from scheduling.activities.timed import Placement
from scheduling.model import Model
from scheduling.objectives import earliness, flow_time, tardiness
from scheduling.objectives.cost_over_time import cost_over_time
from scheduling.preemptive.interruptions import Interruptions
from scheduling.resources.resource import Resource
from scheduling.time.calendar import Calendar
from scheduling.time.timeline import Timeline

__all__ = [
    "Activity",
    "Calendar",
    "Interruptions",
    "Model",
    "Placement",
    "Resource",
    "Timeline",
    "cost_over_time",
    "earliness",
    "flow_time",
    "tardiness",
]
