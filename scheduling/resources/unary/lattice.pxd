cimport cython
from cpkernel.engine.ints cimport i64
from scheduling.resources.unary.ordering cimport OrderingRule
from scheduling.resources.unary.task_intervals cimport Lattice

cdef i64 AROUND, EARLIER, FALSE, INSIDE, LATER

cdef class LatticeEdgeFinding(OrderingRule):
    cdef Lattice lattice
    cpdef bint propagate(self) except -1
    @cython.locals(not_first=bint, not_last=bint)
    cdef bint _search(self, i64 task) except -1
    cdef bint _precede(self, i64 task, i64 node) except -1
    cdef bint _follow(self, i64 task, i64 node) except -1
