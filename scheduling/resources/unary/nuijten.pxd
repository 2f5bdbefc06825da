from cpkernel.engine.ints cimport Ints, i64
from scheduling.filtering.tasks cimport Tasks
from scheduling.resources.unary.costly cimport CostlyRule

cdef i64 FALSE, INFINITY

cdef class QuadraticEdgeFinding(CostlyRule):
    cdef Ints completions
    cdef bint filter(self, Tasks tasks) except -1
    cdef bint _filter_cut(self, Tasks tasks, i64 lct) except -1
