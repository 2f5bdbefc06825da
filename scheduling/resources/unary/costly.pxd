from cpkernel.engine.engine cimport Engine
from scheduling.filtering.rule cimport Rule

cdef class CostlyRule(Rule):
    cdef Engine engine
