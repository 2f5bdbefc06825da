cimport cython
from cpkernel.engine.ints cimport Ints, i64
from scheduling.resources.chaining cimport Amounts, Chaining
from scheduling.resources.partial_order cimport PartialOrder

cdef class StateChaining(Chaining):
    cdef Amounts states
    cdef object transitions
    cdef Ints sure, earlier, later
    @cython.locals(state=i64, delay=i64)
    cpdef int link(self, PartialOrder order) except -1
    cpdef i64 gap(self, i64 before, i64 after) except -2
    cdef int _part_runs(self, PartialOrder order, i64 delay) except -1
    cdef int _part_by_two(self, PartialOrder order, i64 delay) except -1
