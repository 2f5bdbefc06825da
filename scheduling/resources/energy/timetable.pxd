from cpkernel.engine.ints cimport Ints, i64
from scheduling.resources.energy.rule cimport BudgetRule
from scheduling.filtering.staircase cimport Staircase

cdef class EnergyTimetable(BudgetRule):
    cdef i64 period
    cdef Ints edges, values, budgets
    cdef Staircase reserves
    cpdef bint propagate(self) except -1
    cdef int _list_changes(self, i64 task) except -1
    cdef int _build_profile(self) except -1
    cdef bint _focus_step(self, i64 step) except -1
    cdef bint _fit_steps(self, i64 task) except -1
