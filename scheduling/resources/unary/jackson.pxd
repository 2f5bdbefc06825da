from cpkernel.engine.ints cimport Ints, i64
from scheduling.filtering.tasks cimport Tasks
from scheduling.resources.unary.costly cimport CostlyRule

cdef i64 FALSE, INFINITY

cdef class JacksonEdgeFinding(CostlyRule):
    cdef Ints residuals, completions
    cdef bint filter(self, Tasks tasks) except -1
    cdef void _restart(self, Tasks tasks) noexcept
    cdef void _run(self, Tasks tasks, i64 rank) noexcept
    cdef i64 _bound(self, Tasks tasks, i64 task) noexcept
