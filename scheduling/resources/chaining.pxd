cimport cython
from cpkernel.engine.ints cimport Ints, i64
from cpkernel.engine.ranking cimport Ranking
from scheduling.resources.partial_order cimport PartialOrder

@cython.final
cdef class Amounts:
    cdef Ints values
    cdef list varying
    cdef int read(self, PartialOrder order) except -1

cdef class Chaining:
    cdef readonly Ints rows
    cdef readonly bint pairwise
    cdef Ints listed, found, keys
    cdef Ranking ranking
    cpdef int link(self, PartialOrder order) except -1
    cpdef i64 gap(self, i64 before, i64 after) except -2
    cdef int list_kept(self, PartialOrder order) except -1
