from cpkernel.engine.ints cimport i64
from scheduling.resources.cumulative.edge_finding cimport EdgeFinding
from scheduling.filtering.tasks cimport Tasks

cdef class ExtendedEdgeFinding(EdgeFinding):
    cdef i64 find_window(self, Tasks tasks, i64 rank, i64 tightest, i64 end) noexcept
