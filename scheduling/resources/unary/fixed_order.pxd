from cpkernel.engine.ints cimport Ints, i64
from cpkernel.engine.propagator cimport Propagator
from scheduling.filtering.tasks cimport Tasks
from scheduling.resources.unary.placed cimport Placed

cdef class FixedOrder(Propagator):
    cdef Placed first, second
    cdef Ints partners, ranks
    cpdef bint propagate(self) except -1
    cdef int _rank_second(self) except -1
    cdef int _because_fixed(self, Tasks tasks, i64 task) except -1
