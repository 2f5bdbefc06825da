from cpkernel.engine.engine cimport Engine
from cpkernel.engine.ints cimport i64
from cpkernel.engine.propagator cimport Propagator

cdef class Watchdog(Propagator):
    cdef Engine engine
    cdef object alarm
    cdef i64 patience, decisions, calls, limit
    cpdef bint propagate(self) except -1
