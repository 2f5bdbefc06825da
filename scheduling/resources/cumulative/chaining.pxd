from cpkernel.engine.ints cimport Ints, i64
from scheduling.resources.chaining cimport Chaining
from scheduling.resources.flow cimport Flow
from scheduling.resources.partial_order cimport PartialOrder

cdef class CumulativeChaining(Chaining):
    cdef Flow flow
    cdef Ints least
    cdef i64 ceiling
    cpdef int link(self, PartialOrder order) except -1
    cpdef i64 gap(self, i64 before, i64 after) except -2
