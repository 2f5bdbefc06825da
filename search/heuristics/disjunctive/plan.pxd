cimport cython
from cpkernel.engine.ints cimport Ints, i64

cdef i64 INFINITY

@cython.final
cdef class Plan:
    cdef public Ints modes, times
    cdef public i64 cost
    cpdef void copy_from(self, Plan other) noexcept
    cdef i64 key(self, i64 operation) noexcept
    cpdef i64 distance(self, Plan other) noexcept

cpdef void copy(Ints source, Ints target) noexcept
