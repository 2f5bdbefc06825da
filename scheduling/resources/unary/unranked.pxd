cimport cython
from cpkernel.engine.ints cimport Ints, i64
from scheduling.filtering.tasks cimport Tasks
from scheduling.resources.unary.ordering cimport OrderingRule

cdef i64 FALSE, INFINITY

cdef class InputOutput(OrderingRule):
    cdef Ints unranked, inputs
    cdef bint filter(self, Tasks tasks) except -1
    @cython.locals(place=i64)
    cdef int find_unranked(self, Tasks tasks) except -1
    @cython.locals(work=i64)
    cdef bint filter_clique(self, Tasks tasks, Ints clique) except -1
    @cython.locals(first=bint, last=bint)
    cdef bint _is_extreme(self, Tasks tasks, i64 task) noexcept
    cdef bint _can_be_input(self, Tasks tasks, Ints clique, i64 task, i64 work) except -1
    cdef bint _try_as_output(self, Tasks tasks, Ints clique, i64 task, i64 work) except -1
