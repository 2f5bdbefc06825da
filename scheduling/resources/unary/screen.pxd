cimport cython
from cpkernel.engine.ints cimport Ints, i64
from scheduling.filtering.tasks cimport Tasks

cdef i64 INFINITY, MAX_SCREENED

@cython.final
cdef class Screen:
    cdef Tasks tasks
    cdef Ints est, lct, by_est, by_lct, longest
    cdef i64 sign, first, ect
    @cython.locals(ect=i64, longest=i64)
    cdef bint passes(self) noexcept
    @cython.locals(counts=bint, inside=i64)
    cdef inline i64 _gray_ect(self, i64 limit) noexcept
