from cpkernel.engine.ints cimport Ints, i64
from cpkernel.engine.propagator cimport Propagator
from cpkernel.engine.trail cimport Trail

cdef class Linear(Propagator):
    cdef readonly Ints weights, slots
    cdef readonly i64 limit, flag
    cdef Ints floors
    cdef i64 escape
    cpdef bint propagate(self) except -1
    cpdef bint explain(self, i64 entry, i64 needed, Ints literals) except -1
