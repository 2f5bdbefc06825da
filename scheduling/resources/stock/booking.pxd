cimport cython
from cpkernel.engine.ints cimport Ints, i64
from scheduling.resources.booking cimport Claim
from scheduling.resources.levels cimport Levels

cdef i64 INFINITY, MOST_EXCESS

cdef class Inventory(Levels):
    cdef i64 initial, minimum, maximum
    cdef i64 earliest(self, Claim claim, i64 start, i64 length, i64 end) except -1
    @cython.locals(excess=i64)
    cdef i64 book(self, Claim claim, i64 start, i64 end) except? -1
    cdef int release(self, Claim claim, i64 start, i64 end) except -1
    cdef i64 _time(self, Claim claim, i64 start, i64 end) noexcept
    cdef i64 _passes(self, i64 level, i64 amount) noexcept
    cdef i64 _excess(self, i64 level) noexcept
