cimport cython
from cpkernel.engine.ints cimport Ints, i64
from search.heuristics.disjunctive.chains cimport Chains
from search.heuristics.disjunctive.links cimport Links, Points
from search.heuristics.disjunctive.network cimport Network

cdef i64 INFINITY

@cython.final
cdef class Paths:
    cdef Network network
    cdef Chains chains
    cdef Links links
    cdef Ints sources, targets, delays, neighbours, times, opposite, order, places, risen, trail
    cdef Ints releases, muted
    cdef i64 flip, cursor, length, limit, guard, work
    cdef bint has_calendars, has_setups, is_tentative
    cdef bint recompute(self) except -1
    cdef inline void _settle(self, i64 operation, i64 start, i64 end) noexcept
    cdef bint lift(self, i64 slot, i64 time) except -1
    cdef inline bint judge(self, i64 operation) noexcept
    cdef int touch(self, i64 operation) except -1
    cdef inline int _record(self, i64 operation, i64 place) except -1
    cdef void undo(self, i64 size) noexcept
    cdef bint propagate(self, i64 stop) except -1
    cdef inline bint _pass_on(self, i64 operation) except -1
