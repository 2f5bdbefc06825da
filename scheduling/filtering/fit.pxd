from cpkernel.engine.ints cimport i64
from cpkernel.engine.propagator cimport Propagator
from scheduling.filtering.clock cimport Clock

cdef class Fit(Propagator):
    cdef Clock clock
    cdef i64 start, start_offset, duration, duration_offset, present
    cpdef bint propagate(self) except -1
