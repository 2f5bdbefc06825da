cimport cython
from cpkernel.engine.ints cimport Ints, i64
from scheduling.filtering.changeovers cimport Changeovers
from scheduling.resources.chaining cimport Chaining
from scheduling.resources.partial_order cimport PartialOrder

cdef class UnaryChaining(Chaining):
    cdef Changeovers setups
    cdef Ints pinned
    cdef bint no_idle
    @cython.locals(rigid=bint)
    cpdef int link(self, PartialOrder order) except -1
    cpdef i64 gap(self, i64 before, i64 after) except -2
