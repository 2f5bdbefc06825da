from cpkernel.engine.ints cimport Ints, i64
from cpkernel.engine.propagator cimport Propagator
from scheduling.filtering.tasks cimport Tasks

cdef i64 INFINITY

cdef class Placed(Propagator):
    cdef Tasks tasks
    cdef Ints chain, keys
    cdef i64 frontier
    cpdef bint propagate(self) except -1
    cdef bint filter(self) except -1
    cdef int load(self) except -1
    cdef int _because_before_end(self, i64 task, i64 other) except -1
