cimport cython
from cpkernel.engine.ints cimport Ints, i64
from cpkernel.engine.random cimport Random
from search.heuristics.disjunctive.links cimport Links
from search.heuristics.disjunctive.network cimport Network
from search.heuristics.disjunctive.open_time cimport OpenTime

@cython.final
cdef class Side:
    cdef Links links
    cdef OpenTime open_time
    cdef Ints gaps, modes, durations, setups, previous, firsts, leaving, arriving, initial
    cdef Ints releases, readies, ends, starts
    cdef i64 step, anchor
    cdef bint has_setups, has_calendars
    cdef inline i64 after(self, i64 previous, i64 end, i64 operation) noexcept
    cdef inline i64 setup(self, i64 previous, i64 operation) noexcept
    cdef inline i64 finish(self, i64 operation, i64 ready) noexcept
    cdef inline i64 end_of(self, i64 operation) noexcept
    @cython.locals(is_plain=bint)
    cdef void update(self, Ints order, i64 place) noexcept
    @cython.locals(longest=i64)
    cdef i64 longest_through(self, Side other, Ints row, i64 count, i64 last, i64 following) noexcept
    cdef bint may_follow(self, Side other, i64 operation, i64 candidate) noexcept
    cdef int trace(self, i64 operation, Ints path, Random random) except -1
    @cython.locals(count=i64, is_taken=i64)
    cdef i64 _critical_predecessor(self, i64 operation, Random random) noexcept
