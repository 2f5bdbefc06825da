cimport cython
from cpkernel.engine.ints cimport Ints, i64
from cpkernel.engine.propagator cimport Propagator

cdef class Multiples(Propagator):
    cdef Ints slots
    cdef i64 size, flag
    @cython.locals(odd=i64)
    cpdef bint propagate(self) except -1
