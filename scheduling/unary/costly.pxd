from cpkernel.engine.engine cimport Engine
from scheduling.rule cimport Rule

cdef class CostlyRule(Rule):
    cdef Engine engine
