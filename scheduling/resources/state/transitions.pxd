cimport cython
from cpkernel.engine.ints cimport Ints, i64

@cython.final
cdef class Transitions:
    cdef Ints rows, places, directs, leasts
    cdef i64 width, longest
    cdef readonly bint has_detours
    cpdef i64 direct(self, i64 before, i64 after) noexcept
    cpdef i64 least(self, i64 before, i64 after) noexcept
    cdef inline i64 _cell(self, i64 before, i64 after) noexcept
