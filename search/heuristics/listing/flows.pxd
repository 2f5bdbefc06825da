cimport cython
from cpkernel.engine.floats cimport Floats
from cpkernel.engine.ints cimport Ints, i64
from search.heuristics.listing.objective cimport Objective
from search.heuristics.listing.placing cimport Placing
from search.heuristics.listing.plan cimport Plan
from search.heuristics.listing.scheduler cimport Scheduler

cdef i64 UNDECIDED

@cython.final
cdef class Flows:
    cdef Scheduler scheduler
    cdef Placing placing
    cdef Objective objective
    cdef Plan plan, kept
    cdef readonly Floats totals, passed
    cdef readonly Ints critical
    cdef Ints urged, roots
    cdef double penalty, tie
    @cython.locals(is_last=bint)
    cdef void trace(self, double penalty, double tie) noexcept
    cdef int retrace(self, i64 first, double penalty, double tie) except -1
    cdef inline void _link(self, i64 task, i64 rank) noexcept
    @cython.locals(critical=bint)
    cdef inline void _weigh(self, i64 task) noexcept
    cdef inline void _pass_on(self, i64 blocker, double flow, i64 critical) noexcept
    cdef inline int _note_root(self, i64 blocker, i64 first) except -1
    cdef void _climb(self, i64 task) noexcept
