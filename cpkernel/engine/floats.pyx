"""An array of floats."""

cimport cython
from cpython.mem cimport PyMem_Calloc, PyMem_Free


@cython.final
cdef class Floats:
    def __cinit__(self, size_t size):
        self.data = <double*>PyMem_Calloc(size, sizeof(double))
        if self.data == NULL:
            raise MemoryError

    def __dealloc__(self):
        PyMem_Free(self.data)
