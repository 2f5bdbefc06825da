from cpkernel.engine.ints cimport i64
from scheduling.filtering.tasks cimport Tasks
from scheduling.resources.unary.costly cimport CostlyRule

cdef i64 FALSE, INFINITY

cdef class LatticeEdgeFinding(CostlyRule):
    cdef i64 longest
    cdef bint filter(self, Tasks tasks) except -1
    cdef bint _walk_row(self, Tasks tasks, i64 lct) except -1
    cdef bint _visit(self, Tasks tasks, i64 est, i64 lct, i64 work) except -1
