from cpkernel.engine.ints cimport Ints, i64
from cpkernel.engine.ranking cimport Ranking
from scheduling.energy.rule cimport EnergyRule

cdef class EnergyTimetable(EnergyRule):
    cdef i64 period, far
    cdef Ints dates, changes, begins, budgets, reserves
    cdef Ranking by_date
    cpdef bint propagate(self) except -1
    cdef int _list_changes(self, i64 task) except -1
    cdef int _build_profile(self) except -1
    cdef int _add_step(self, i64 begin, i64 budget, i64 reserve) except -1
    cdef bint _focus_step(self, i64 step) except -1
    cdef bint _fit_steps(self, i64 task) except -1
    cdef i64 _step_at(self, i64 time) noexcept
