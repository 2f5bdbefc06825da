cimport cython
from cpkernel.engine.ints cimport Ints, i64
from scheduling.resources.booking cimport Claim
from scheduling.resources.lineup cimport Lineup

cdef i64 INFINITY

cdef class Lots(Lineup):
    cdef Ints families
    cdef i64 capacity
    cdef i64 earliest(self, Claim claim, i64 start, i64 length, i64 end) except -1
    @cython.locals(excess=i64)
    cdef i64 book(self, Claim claim, i64 start, i64 end) except? -1
    cdef int release(self, Claim claim, i64 start, i64 end) except -1
    @cython.locals(alike=bint)
    cdef bint _admits(self, i64 place, Claim claim) noexcept
