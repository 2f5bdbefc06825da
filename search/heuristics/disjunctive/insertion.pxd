cimport cython
from cpkernel.engine.ints cimport Ints, i64
from cpkernel.engine.ranking cimport Ranking
from search.heuristics.disjunctive.chains cimport Chains
from search.heuristics.disjunctive.network cimport Network
from search.heuristics.disjunctive.objective cimport Objective
from search.heuristics.disjunctive.paths cimport Paths
from search.heuristics.disjunctive.plan cimport Plan, copy

cdef i64 INFINITY

@cython.final
cdef class Insertion:
    cdef Network network
    cdef Objective objective
    cdef Chains chains
    cdef Paths forward, backward
    cdef Plan plan
    cdef Ranking ranking
    cdef Ints keys, seats, befores
    cdef bint by_cost
    cdef i64 first, stop, reach
    cdef void load(self, Plan plan, Ints loose) noexcept
    cdef bint evaluate(self) except -1
    cdef i64 _cost(self) noexcept
    cdef void _arrange(self, i64 job) noexcept
    @cython.locals(best=i64)
    cdef bint insert(self, i64 job, i64 anchor, i64 release) except -1
    cdef bint _prepare(self, i64 job, i64 anchor, i64 release) except -1
    cdef void _mute(self, i64 value) noexcept
    @cython.locals(moved=bint)
    cdef bint _pass_obstacles(self) except -1
    cdef bint _follow(self, i64 seat) except -1
    cdef void _advance(self, i64 seat) noexcept
    cdef bint _push_successors(self) except -1
    @cython.locals(fits=bint)
    cdef bint _push(self, i64 before, i64 after) except -1
    cdef void _remember(self) noexcept
    cdef void _restore(self, bint found) noexcept
