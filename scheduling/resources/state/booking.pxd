cimport cython
from cpkernel.engine.ints cimport Ints, i64
from scheduling.resources.booking cimport Claim
from scheduling.resources.lineup cimport Lineup

cdef class Stays(Lineup):
    cdef dict transitions
    cdef i64 count
    cdef i64 earliest(self, Claim claim, i64 start, i64 length, i64 end) except -1
    cdef i64 book(self, Claim claim, i64 start, i64 end) except? -1
    cdef int release(self, Claim claim, i64 start, i64 end) except -1
    cdef i64 _first_in_the_way(self, i64 state, i64 place, i64 end) except -1
    cdef i64 _transition(self, i64 before, i64 after) except -1
    cdef void _spread_ends(self, i64 first) noexcept
