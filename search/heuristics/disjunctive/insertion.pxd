cimport cython
from cpkernel.engine.ints cimport Ints, i64
from cpkernel.engine.random cimport Random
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
    cdef Random random
    cdef Chains chains
    cdef Paths forward, backward
    cdef Plan plan
    cdef Ranking ranking
    cdef Ints keys, best_modes, best_befores
    cdef bint by_cost, prunes
    cdef i64 first, stop, best, nodes, margin, budget, shunned, shunned_before
    cdef void load(self, Plan plan, Ints loose) noexcept
    cdef void _sort(self, Ints times) noexcept
    cdef bint time(self) except -1
    cdef i64 cost(self) noexcept
    cdef void _arrange(self) noexcept
    cdef bint insert(self, i64 job, i64 anchor, i64 release) except -1
    cdef void _choose_mode(self, i64 index, i64 reach) except *
    cdef void _choose_place(self, i64 index, i64 seat, i64 reach) except *
    cdef int _try_place(self, i64 index, i64 seat, i64 before, i64 reach) except -1
    @cython.locals(fits=bint)
    cdef bint _push(self, i64 before, i64 after, i64 time, i64 reach) except -1
    cdef void _finish(self) except *
