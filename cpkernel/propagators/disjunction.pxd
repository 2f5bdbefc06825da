from cpkernel.engine.ints cimport Ints, i64
from cpkernel.engine.propagator cimport Propagator
from cpkernel.engine.trail cimport Trail

cdef i64 FALSE

cdef class Disjunction(Propagator):
    cdef Ints slots, values
    cpdef bint propagate(self) except -1
