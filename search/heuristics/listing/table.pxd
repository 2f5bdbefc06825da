cimport cython
from cpkernel.engine.ints cimport Ints

@cython.final
cdef class Table:
    cdef readonly Ints firsts, items
