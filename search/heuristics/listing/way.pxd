cimport cython
from cpkernel.engine.ints cimport i64
from scheduling.filtering.clock cimport Clock
from scheduling.resources.booking cimport Claim

cdef i64 INFINITY, MAX_TIME

@cython.final
cdef class Hours:
    cdef Clock clock
    cdef Hours following
    cdef bint pauses
    cdef i64 total, opening, closing, end
    cdef i64 earliest(self, i64 start, i64 length, i64 end) noexcept
    cdef bint _is_solid(self, i64 start, i64 length) noexcept
    cdef bint _never_fits(self, i64 length) noexcept

@cython.final
cdef class Way:
    cdef public i64 mode, work, shortest, longest, release, latest_start, earliest_end, deadline, machine
    cdef public double price
    cdef public Claim claims
    cdef public Hours hours
