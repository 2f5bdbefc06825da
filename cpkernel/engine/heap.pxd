cimport cython
from cpkernel.engine.ints cimport Ints, i64

@cython.final
cdef class Heap:
    cdef Ints keys, items, places
    cdef void clear(self) noexcept
    cdef int insert(self, i64 item) except -1
    cdef void lift(self, i64 item) noexcept
    cdef i64 pop(self) noexcept
