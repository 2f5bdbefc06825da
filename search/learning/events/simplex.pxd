cimport cython
from cpkernel.engine.floats cimport Floats
from cpkernel.engine.ints cimport Ints, i64

cdef double ROUNDER, ZERO

@cython.locals(simple=double)
cdef double _tidy(double entry) noexcept

@cython.final
cdef class Simplex:
    cdef readonly i64 size, moves
    cdef double tolerance
    cdef list costs
    cdef i64 broken, work
    cdef Ints starts, columns, coefficients, sides, checked, basis, held, support, live, places, resting
    cdef Floats inverse, x, prices, rates
    cpdef int reset(self, list costs) except -1
    cdef i64 solve(self) except -1
    cpdef double value(self, i64 column) noexcept
    cdef void _move(self, i64 place, double distance) noexcept
    @cython.locals(worst=double, shortfall=double)
    cdef double _find_broken(self) noexcept
    cdef int _wake_columns(self) except -1
    @cython.locals(best=i64, least=double, rate=double)
    cdef i64 _leaving(self) except -2
    cdef int _pivot(self, i64 place) except -1
