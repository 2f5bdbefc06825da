from cpkernel.engine.ints cimport Ints, i64
from scheduling.filtering.tasks cimport Tasks
from scheduling.resources.unary.costly cimport CostlyRule

cdef i64 INFINITY

cdef class QuadraticNotFirst(CostlyRule):
    cdef Ints deltas
    cdef bint filter(self, Tasks tasks) except -1
    cdef void _measure(self, Tasks tasks, i64 ect) noexcept
    cdef bint _push_to(self, Tasks tasks, i64 ect) except -1
