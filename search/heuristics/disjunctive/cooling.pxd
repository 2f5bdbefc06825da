cimport cython
from cpkernel.engine.ints cimport i64
from cpkernel.engine.random cimport Random

@cython.final
cdef class Cooling:
    cdef double temperature, hot, next_hot
    cdef i64 length, left
    cdef Random random
    cdef bint spend(self, i64 work) noexcept
    @cython.locals(draw=double)
    cdef i64 tolerance(self) except -1
    @cython.locals(rest=double, share=double)
    cdef void note(self, bint accepted) noexcept
