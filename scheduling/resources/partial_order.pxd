cimport cython
from cpkernel.engine.ints cimport Ints, i64

@cython.final
cdef class PartialOrder:
    cdef readonly Ints presences, starts, ends, lengths, times, present, kept, arcs
    cdef readonly list values
    cpdef int read(self, list values) except -1
    cpdef void clear(self) noexcept
    cdef int add(self, i64 before, i64 after, i64 delay) except -1
    cdef int confine(self, i64 point, i64 earliest, i64 latest) except -1
    cdef i64 length(self, i64 row) noexcept
    cdef int forbid_growth(self, i64 row) except -1
