cimport cython
from cpkernel.engine.ints cimport Ints, i64
from scheduling.filtering.changeovers cimport Changeovers
from scheduling.resources.booking cimport Booking, Claim

cdef class Lineup(Booking):
    cdef Changeovers setups
    cdef Ints entries
    cdef i64 front, room
    cdef i64 gap(self, Claim before, Claim after) except -1
    cdef i64 earliest(self, Claim claim, i64 start, i64 length, i64 end) except -1
    cdef i64 book(self, Claim claim, i64 start, i64 end) except? -1
    cdef int release(self, Claim claim, i64 start, i64 end) except -1
    cdef int settle(self) except -1
    @cython.final
    cdef inline i64 setup(self, i64 before, i64 after) except -1
    @cython.final
    cdef inline i64 first_gap(self, i64 end) noexcept
    @cython.final
    cdef inline i64 last_by(self, i64 start, i64 end) noexcept
    @cython.final
    cdef inline i64 insert(self, Claim claim, i64 start, i64 end) except -1
    @cython.final
    cdef inline void remove(self) noexcept
    @cython.final
    cdef inline void _copy(self, i64 origin, i64 target) noexcept
