cimport cython
from cpkernel.engine.ints cimport Ints, i64
from scheduling.filtering.tasks cimport Tasks
from scheduling.resources.unary.ordering cimport OrderingRule

cdef i64 FALSE, INFINITY

cdef class QuadraticEdgeFinding(OrderingRule):
    cdef Ints completions
    cdef bint filter(self, Tasks tasks) except -1
    @cython.locals(noted=bint)
    cdef bint _filter_cut(self, Tasks tasks, i64 last) except -1
