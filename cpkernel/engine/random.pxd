cimport cython
from cpkernel.engine.ints cimport i64

@cython.final
cdef class Random:
    cdef i64 state
    cpdef i64 below(self, i64 limit) noexcept
