cimport cython
from cpkernel.engine.random cimport Random
from cpkernel.engine.ints cimport Ints, i64
from cpkernel.engine.ranking cimport Ranking
from search.heuristics.local.network cimport Links, Network
from search.heuristics.local.plan cimport Plan

@cython.final
cdef class Side:
    cdef Links links
    cdef Ints durations, setups, previous, firsts, leaving, arriving, initial, readies, ends
    cdef i64 step
    cdef bint has_setups
    cdef inline i64 after(self, i64 previous, i64 end, i64 operation) noexcept
    cdef inline i64 end_of(self, i64 operation) noexcept
    cdef void update(self, Ints order, i64 place) noexcept
    cdef bint may_follow(self, Side other, i64 operation, i64 candidate) noexcept

@cython.final
cdef class Sequences:
    cdef Network network
    cdef Side forward, backward
    cdef Ranking ranking
    cdef Ints modes, machines, durations, order, places, marks, moved, sinks
    cdef i64 stamp, makespan
    cdef int load(self, Ints keys, Ints modes) except -1
    cdef void save(self, Plan plan) noexcept
    cdef void set_mode(self, i64 operation, i64 mode) noexcept
    cdef void move(self, i64 operation, i64 mode, i64 before) noexcept
    cdef void _link(self, i64 machine, i64 before, i64 after) noexcept
    cdef void _shift(self, Side side, i64 first, i64 last) noexcept
    cdef bint _depends_on_marked(self, Side side, i64 operation) noexcept
    cdef void _update(self, i64 low, i64 high) noexcept
    cdef int trace(self, i64 operation, Ints path, Random random) except -1
    cdef i64 _critical_predecessor(self, Side side, i64 operation, Random random) noexcept
