from cpkernel.engine.propagator cimport Propagator
from scheduling.filtering.tasks cimport Tasks

cdef class Rule(Propagator):
    cdef Tasks forward, backward
    cpdef bint propagate(self) except -1
    cdef bint filter(self, Tasks tasks) except -1
