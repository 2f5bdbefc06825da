cimport cython
from cpkernel.engine.ints cimport Ints, i64
from search.bounds.ascent cimport Ascent

cdef i64 INFINITY, SCALE

@cython.final
cdef class Tour:
    cdef Ints lengths, leaving, entering, nearest, arcs, open
    cdef i64 count
    cdef readonly i64 work
    cdef readonly Ascent ascent
    @cython.locals(value=i64, first=i64, last=i64, place=i64)
    cpdef int step(self) except -1
    cdef inline i64 _cost(self, i64 before, i64 after) noexcept
    cdef i64 _take(self, i64 before, i64 after) noexcept
    @cython.locals(newest=i64, total=i64, best=i64, left=i64, index=i64, place=i64)
    cdef i64 _span(self) noexcept
