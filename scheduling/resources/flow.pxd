cimport cython
from cpkernel.engine.ints cimport Ints, i64
from cpkernel.engine.ranking cimport Ranking
from scheduling.resources.chaining cimport Amounts
from scheduling.resources.partial_order cimport PartialOrder

@cython.final
cdef class Flow:
    cdef Ints points, takes, offsets, keys, givers, left
    cdef Amounts amounts
    cdef Ranking ranking
    cdef bint lasting
    cdef i64 head
    cpdef int link(self, PartialOrder order) except -1
    cdef int _take(self, PartialOrder order, i64 taker, i64 amount) except -1
