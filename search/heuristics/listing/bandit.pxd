cimport cython
from cpkernel.engine.floats cimport Floats
from cpkernel.engine.ints cimport i64
from cpkernel.engine.random cimport Random

cdef double EVEN, FADING

@cython.final
cdef class Bandit:
    cdef i64 size, last
    cdef Random random
    cdef Floats gains, works, draws, odds
    cdef i64 draw(self) noexcept
    cdef void note(self, double gain, i64 work) noexcept
    cdef void review(self) noexcept
