cimport cython
from cpkernel.engine.ints cimport Ints, i64
from cpkernel.engine.ranking cimport Ranking
from scheduling.resources.cumulative.energy_rule cimport EnergyRule
from scheduling.filtering.tasks cimport Tasks

cdef i64 INFINITY

cdef class EdgeFinding(EnergyRule):
    cdef Ints cuts, updates, update_begins, update_ends
    cdef Ranking by_amount
    @cython.locals(tabulated=i64)
    cdef bint adjust(self, Tasks tasks) except -1
    cdef i64 find_window(self, Tasks tasks, i64 rank, i64 tightest, i64 end) noexcept
    @cython.locals(tightest=i64)
    cdef bint _detect(self, Tasks tasks, i64 cut) except -1
    cdef bint _end_after(self, Tasks tasks, i64 task, i64 begin, i64 end) except -1
    @cython.locals(best=i64, best_begin=i64, best_end=i64)
    cdef int _tabulate(self, Tasks tasks, i64 amount) except -1
