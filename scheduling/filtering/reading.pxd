from cpkernel.engine.ints cimport Ints, i64
from cpkernel.engine.propagator cimport Propagator
from scheduling.filtering.clock cimport Clock

cdef class ClockReading(Propagator):
    cdef Clock clock
    cdef i64 time, time_offset, count, count_offset
    cpdef bint propagate(self) except -1
    cpdef bint explain(self, i64 entry, i64 needed, Ints literals) except -1
