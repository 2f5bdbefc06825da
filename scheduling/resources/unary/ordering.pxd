from cpkernel.engine.ints cimport Ints, i64
from scheduling.filtering.tasks cimport Tasks
from scheduling.resources.unary.costly cimport CostlyRule

cdef class OrderingRule(CostlyRule):
    cdef Ints flags
    cdef i64 before(self, Tasks tasks, i64 first, i64 second) noexcept
    cdef bint infer_order(self, Tasks tasks, i64 first, i64 second) except -1
