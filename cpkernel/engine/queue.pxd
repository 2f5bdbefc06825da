cimport cython
from cpkernel.engine.random cimport Random
from cpkernel.engine.ints cimport Ints, i64

@cython.final
cdef class Queue:
    cdef Ints priorities, following, firsts, lasts
    cdef i64 lowest
    cdef readonly i64 size
    cdef bint lifo, shuffled, prioritised
    cdef Random random
    cpdef int set_policy(self, bint lifo, bint shuffled, bint prioritised, object seed) except -1
    cdef int add_propagator(self, i64 priority) except -1
    cdef void remove_last(self) noexcept
    @cython.locals(in_front=bint)
    cdef void push(self, i64 propagator) noexcept
    cdef i64 pop(self) noexcept
    cdef void clear(self) noexcept
