from cpkernel.engine.ints cimport Ints, i64
from cpkernel.engine.ranking cimport Ranking
from scheduling.resources.energy.rule cimport BudgetRule

cdef i64 INFINITY, MAX_EDGES

cdef class EnergyWindows(BudgetRule):
    cdef i64 period
    cdef Ints edges, budgets, times, lows, highs
    cdef Ranking by_est, by_lct
    cpdef bint propagate(self) except -1
    cdef int _pick_edges(self, Ranking ranking, Ints edges) except -1
    cdef bint _check_from(self, i64 low) except -1
    cdef bint _check(self, i64 low, i64 high, i64 budget) except -1
