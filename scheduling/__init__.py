"""Activities, precedences and resources on top of ``cpkernel``."""

from scheduling.activity import Activity, Placement
from scheduling.model import Model
from scheduling.objectives import flow_time, tardiness
from scheduling.resource import Resource

__all__ = ["Activity", "Model", "Placement", "Resource", "flow_time", "tardiness"]
