cimport cython
from cpkernel.engine.ints cimport Ints, i64

@cython.final
cdef class Ranking:
    cdef readonly Ints order
    cdef Ints spare
    cpdef int reset(self, i64 size) except -1
    cpdef void sort(self, Ints keys) noexcept
    cdef void _merge_sort(self, Ints keys, i64 first, i64 stop) noexcept
