from cpkernel.engine.ints cimport Ints, i64
from cpkernel.engine.propagator cimport Propagator

cdef class Together(Propagator):
    cdef i64 own, room
    cdef Ints flags, amounts, members
    cpdef bint propagate(self) except -1
    cdef bint _share(self, i64 count, i64 other, i64 apart) except -1
    cdef int _because_filled(self, i64 count, i64 amount) except -1
