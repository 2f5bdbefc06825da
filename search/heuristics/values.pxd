cimport cython
from cpkernel.engine.ints cimport Ints, i64

@cython.final
cdef class Writer:
    cdef Ints rows
    cdef readonly list chained
    @cython.locals(start=i64, end=i64, present=i64)
    cpdef void write(self, Ints values, Ints modes, Ints times, Ints works) noexcept

cpdef Py_ssize_t _index(expression) except -2
