cimport cython
from cpkernel.engine.ints cimport Ints, i64
from search.heuristics.disjunctive.links cimport Points
from search.heuristics.disjunctive.network cimport Network
from search.heuristics.disjunctive.plan cimport Plan

cdef i64 INFINITY, LINEAR, STEP

@cython.final
cdef class Objective:
    cdef readonly object description
    cdef readonly Network network
    cdef readonly Points points, literals
    cdef readonly Ints shapes, weights, offsets, signs, prices, setup_prices, free_until, gains, dues
    cdef readonly bint has_prices, has_setups, is_makespan, is_gains
    cdef readonly i64 makespan_weight, last_date, unit, fine
    cpdef i64 of(self, Plan plan, i64 setups) noexcept
    cpdef i64 makespan(self, Plan plan) noexcept
    cdef i64 term(self, i64 term, Plan plan) noexcept
    cdef i64 _time(self, i64 point, Plan plan) noexcept
    cpdef i64 excess(self, Plan plan) noexcept
    cdef i64 penalty(self, i64 excess) noexcept
    cdef i64 latest_free_end(self, Plan plan, i64 operation, i64 horizon) noexcept
    cdef bint _holds(self, i64 literal, Plan plan) noexcept
    cdef i64 pull(self, i64 point) noexcept
    cpdef bint is_regular(self) except -1
