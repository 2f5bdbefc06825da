from cpkernel.engine.ints cimport Ints, i64
from cpkernel.propagators.flow cimport Flow
from cpkernel.propagators.linear cimport Linear

cdef i64 CHEAP, PAUSE, REASONS

cdef class GraphSum(Linear):
    cdef Flow flow
    cdef i64 due
    cpdef bint propagate(self) except -1
    cdef bint minimise(self, bint urgent) except -1
    cdef bint _propagate_flow(self) except -1
    cdef bint _cap_terms(self, i64 slack) except -1
    cdef bint _pull_paths(self, i64 slack) except -1
    cdef int _because(self, i64 skipped, i64 excess) except -1
