cimport cython
from cpkernel.engine.ints cimport i64
from scheduling.filtering.clock cimport Clock

cdef i64 INFINITY, MAX_PIECES

@cython.final
cdef class Hours:
    cdef Clock clock
    cdef Hours following
    cdef bint pauses, limited
    cdef i64 pieces, shortest, longest, least_pause, most_pause, total, opening, closing, end
    cdef i64 next_try(self, i64 start, i64 length, i64 end) noexcept
    cdef i64 _within_limits(self, i64 start) noexcept
