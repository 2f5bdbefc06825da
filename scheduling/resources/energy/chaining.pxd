from cpkernel.engine.ints cimport i64
from scheduling.resources.chaining cimport Amounts, Chaining
from scheduling.resources.partial_order cimport PartialOrder

cdef class EnergyChaining(Chaining):
    cdef Amounts amounts
    cdef i64 period
    cpdef int link(self, PartialOrder order) except -1
    cdef int _confine(self, PartialOrder order, i64 row) except -1
