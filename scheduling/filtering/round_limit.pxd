cimport cython
from cpkernel.engine.ints cimport i64
from cpkernel.engine.trail cimport Trail

@cython.final
cdef class RoundLimit:
    cdef Trail trail
    cdef i64 limit, level_cell, calls_cell, calls, entries
    cdef bint begin(self) noexcept
    cdef int end(self) except -1
