from cpkernel.engine.ints cimport Ints, i64
from cpkernel.engine.propagator cimport Propagator
from cpkernel.engine.trail cimport Trail

cdef class NotEqual(Propagator):
    cdef Ints weights, slots
    cdef i64 forbidden
    cpdef bint propagate(self) except -1
    cdef bint _step(self, i64 free, i64 slot) except -1
