"""Benchmark files: readers that give plain records, and the models that those records build."""

from scheduling.formats.errors import FormatError
from scheduling.formats.instance import Instance
from scheduling.formats.project import Mode, MultiProject, Project, Task
from scheduling.formats.reading import FORMATS, read
from scheduling.formats.shop import Job, Operation, Shop
from scheduling.formats.taillard import generate_taillard

__all__ = [
    "FORMATS",
    "FormatError",
    "Instance",
    "Job",
    "Mode",
    "MultiProject",
    "Operation",
    "Project",
    "Shop",
    "Task",
    "generate_taillard",
    "read",
]
