cimport cython
from cpkernel.engine.ints cimport Ints, i64
from cpkernel.engine.random cimport Random
from scheduling.resources.partial_order cimport PartialOrder

cdef i64 ABSENT, HINGE, LINEAR, PRESENT, STEP

@cython.final
cdef class Charges:
    cdef PartialOrder order
    cdef readonly Ints shapes, weights, offsets, pluses, minuses
    cdef i64 argument(self, i64 charge) noexcept
    cdef bint is_paid(self, i64 charge) noexcept
    @cython.locals(dated=bint)
    cdef bint is_missed(self, i64 charge) noexcept
    cdef i64 overshoot(self, i64 charge) noexcept
    cdef i64 row(self, i64 charge) noexcept
    @cython.locals(best=i64, found=i64, most=double, paid=double)
    cdef i64 pick(self, Random random) noexcept
    cdef i64 cap(self, i64 charge) noexcept
    cdef int _add(self, i64 shape, i64 weight, i64 plus, i64 minus, i64 offset) except -1
