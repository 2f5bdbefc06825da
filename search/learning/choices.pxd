cimport cython
from cpkernel.engine.engine cimport Engine
from cpkernel.engine.ints cimport Ints, i64
from cpkernel.engine.trail cimport Trail

cdef i64 INFINITY
cdef double NARROW, ONE_SIDED, PLAIN

@cython.final
cdef class Choices:
    cdef Engine engine
    cdef Trail trail
    cdef Ints targets, choices
    cdef i64 lengths, measured, open_cell
    cdef int clear(self) except -1
    cdef int add(self, i64 flag, i64 first, i64 second, i64 first_length, i64 second_length) except -1
    @cython.locals(least=i64)
    cdef i64 pick(self, Ints by_variable, bint contrary) except -2
    cdef inline double _score(self, i64 place, i64 activity, double usual) noexcept
    cdef inline double _push(self, i64 first, i64 second, i64 one, i64 other) noexcept
    cdef inline void _swap(self, i64 one, i64 other) noexcept
    cdef inline i64 _slack(self, i64 place, i64 swapped) noexcept
    cdef bint _are_present(self, i64 flag, i64 first, i64 second) noexcept
    @cython.locals(earlier=bint)
    cdef i64 _side(self, i64 place, bint contrary) noexcept
