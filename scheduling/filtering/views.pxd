cimport cython
from cpkernel.engine.ints cimport Ints, i64
from cpkernel.engine.trail cimport Trail

cdef i64 TRUE

@cython.final
cdef class Views:
    cdef Trail trail
    cdef Ints slots, offsets
    cdef readonly list lower_slots, upper_slots
    cdef i64 min(self, i64 index) noexcept
    cdef i64 max(self, i64 index) noexcept
    cdef int because_min(self, i64 index, i64 value) except -1
    cdef int because_max(self, i64 index, i64 value) except -1
    cdef bint raise_min(self, i64 index, i64 value) except -1
    cdef bint lower_max(self, i64 index, i64 value) except -1
    cdef bint infer_min(self, i64 index, i64 value) except -1
    cdef bint infer_max(self, i64 index, i64 value) except -1
    cdef i64 min_before(self, i64 index, i64 entry) noexcept
    cdef i64 max_before(self, i64 index, i64 entry) noexcept
    cdef int cite_min(self, i64 index, i64 value, Ints literals) except -1
    cdef int cite_max(self, i64 index, i64 value, Ints literals) except -1
