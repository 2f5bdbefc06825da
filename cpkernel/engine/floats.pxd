cimport cython

@cython.final
cdef class Floats:
    cdef double* data
