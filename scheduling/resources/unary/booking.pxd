cimport cython
from cpkernel.engine.ints cimport Ints, i64
from scheduling.resources.booking cimport Claim
from scheduling.resources.lineup cimport Lineup

cdef class SequenceLineup(Lineup):
    cdef Ints served, befores, afters, ranks
    cdef public Ints dislikes
    cdef readonly i64 count
    cdef readonly bint no_idle
    cdef public i64 opening
    cdef i64 before, after
    cdef i64 gap(self, Claim before, Claim after) except -1
    cdef i64 earliest(self, Claim claim, i64 start, i64 length, i64 end) except -1
    cdef i64 book(self, Claim claim, i64 start, i64 end) except? -1
    cdef void look_around(self, i64 start, i64 end, bint booked) noexcept
    cdef i64 setup_at(self, i64 start, i64 end) except -1
    cdef void link(self) noexcept
    cdef i64 booked(self) noexcept
    @cython.locals(total=i64)
    cpdef i64 idle(self) except -1
    cpdef i64 first_start(self) noexcept
    cdef bint _would_swap(self, i64 place, i64 kind, i64 time) noexcept
    cdef i64 _kind(self, i64 place) noexcept
    cdef i64 _idle(self, i64 one, i64 other) except -1
