cimport cython
from cpkernel.engine.ints cimport Ints, i64
from search.heuristics.listing.network cimport Network
from search.heuristics.listing.plan cimport Plan
from search.heuristics.listing.scheduler cimport Scheduler
from search.heuristics.listing.table cimport Table

cdef i64 INFINITY
cdef double MOST_EXCESS

@cython.final
cdef class Disturbance:
    cdef Scheduler scheduler
    cdef Network network
    cdef Plan plan, kept
    cdef Table machines, ties
    cdef Ints margins, balances, is_read, starts, lasts, until, unsettled
    cdef i64 rank, horizon, needed
    cdef double cost, excess, ends
    cdef void note(self, i64 first, i64 stop) noexcept
    cdef void begin(self, i64 rank) noexcept
    cdef bint has_ended(self) except -1
    @cython.locals(is_same=bint)
    cdef int _compare(self, i64 task) except -1
    @cython.locals(balance=i64)
    cdef int _disturb(self, i64 task, i64 way, i64 former) except -1
    cdef int _spread(self, i64 task, Plan plan) except -1
    cdef inline void _settle(self, i64 way, i64 start) noexcept
    cdef inline void _need(self, i64 task) noexcept
