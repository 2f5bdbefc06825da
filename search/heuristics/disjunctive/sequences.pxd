cimport cython
from cpkernel.engine.ints cimport Ints, i64
from cpkernel.engine.ranking cimport Ranking
from search.heuristics.disjunctive.links cimport Links
from search.heuristics.disjunctive.network cimport Network
from search.heuristics.disjunctive.plan cimport Plan, copy
from search.heuristics.disjunctive.side cimport Side

cdef i64 INFINITY

@cython.final
cdef class Sequences:
    cdef Network network
    cdef Side forward, backward
    cdef Ranking ranking
    cdef Ints deadlines, loads, modes, machines, durations, order, keys, places, marks, moved
    cdef i64 stamp, low, high
    cdef void load(self, Plan plan) noexcept
    cdef void _sort(self, Plan plan) noexcept
    cdef void save(self, Plan plan) noexcept
    cdef void write(self, Plan plan, i64 operation, i64 end) noexcept
    @cython.locals(total=i64)
    cdef i64 setup_cost(self, Ints prices) noexcept
    cdef bint move(self, i64 operation, i64 mode, i64 before) noexcept
    cdef void _set_mode(self, i64 operation, i64 mode) noexcept
    cdef void _refit(self, Side side, Side other, i64 operation) noexcept
    cdef void _fit_gaps(self, Side side, i64 operation) noexcept
    cdef void _insert(self, i64 operation, i64 before) noexcept
    cdef void _link(self, i64 machine, i64 before, i64 after) noexcept
    cdef bint _shift(self, Side side, i64 first, i64 last) noexcept
    cdef bint _depends_on_marked(self, Side side, i64 operation) noexcept
