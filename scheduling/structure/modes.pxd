cimport cython
from cpkernel.engine.ints cimport i64

@cython.final
cdef class Demands:
    cdef dict presences, windows, uses, limits
    cdef object anytime
    cdef i64 latest
    @cython.locals(least=i64, most=i64, shortest=i64, longest=i64, low=i64, high=i64)
    cpdef mode(self, task, tuple activities)
    cdef tuple _limits(self, least, most, shortest, longest, window)
