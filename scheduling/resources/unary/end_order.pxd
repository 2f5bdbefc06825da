from cpkernel.engine.ints cimport Ints, i64
from cpkernel.engine.propagator cimport Propagator
from scheduling.filtering.tasks cimport Tasks

cdef i64 INFINITY

cdef class EndOrder(Propagator):
    cdef Tasks tasks
    cdef i64 solid
    cdef Ints flags
    cpdef bint propagate(self) except -1
    cdef bint _push(self, i64 task, i64 first, i64 ect) except -1
