cimport cython
from cpkernel.engine.ints cimport Ints, i64
from search.heuristics.disjunctive.plan cimport Plan
from search.heuristics.disjunctive.tabu cimport Tabu
from search.heuristics.disjunctive.walk cimport Walk

cdef i64 INFINITY, PATIENCE

cdef class Selection(Walk):
    cdef Tabu tabu
    cdef Plan trial
    cdef Ints deadlines, gains, inside, outside, shares
    cdef i64 spent(self) except -1
    cdef Plan propose(self, i64 allowed)
    @cython.locals(inside=bint)
    cdef int _classify(self) except -1
    cdef void _set(self, i64 job, bint inside) noexcept
    cdef i64 _draw_newcomer(self) noexcept
    @cython.locals(most=double, merit=double)
    cdef i64 _draw_victim(self, i64 newcomer, i64 room) except -2
    cdef void _take_in(self, i64 job) noexcept
    cdef void _put_out(self, i64 job) noexcept
