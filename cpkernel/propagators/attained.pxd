from cpkernel.engine.ints cimport Ints, i64
from cpkernel.engine.propagator cimport Propagator
from cpkernel.engine.trail cimport Trail

cdef i64 INFINITY, TRUE

cdef class Attained(Propagator):
    cdef readonly Ints slots, shifts, flags
    cdef readonly i64 result
    cpdef bint propagate(self) except -1
    cdef bint _force(self, i64 index, i64 least) except -1
    cdef int _because_alone(self, i64 index, i64 least) except -1
    cdef int _because_below(self, i64 limit, i64 skipped) except -1
