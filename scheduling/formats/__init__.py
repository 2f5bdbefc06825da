"""Benchmark files: readers that give plain records, and the models that those records build."""

from scheduling.formats.instance import Instance
from scheduling.formats.jobshop import read_jobshop
from scheduling.formats.taillard import generate_taillard
from scheduling.formats.text import FormatError

__all__ = ["FormatError", "Instance", "generate_taillard", "read_jobshop"]
