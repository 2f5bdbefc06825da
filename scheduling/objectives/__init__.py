"""Objectives: the makespan, and the usual measures of one activity."""

from scheduling.objectives.measures import earliness as earliness
from scheduling.objectives.measures import flow_time as flow_time
from scheduling.objectives.measures import tardiness as tardiness
