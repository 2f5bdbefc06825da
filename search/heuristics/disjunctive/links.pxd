cimport cython
from cpkernel.engine.ints cimport Ints, i64

@cython.final
cdef class Points:
    cdef readonly Ints slots, lows, highs
    cdef bint exists(self, i64 point, Ints modes) noexcept

@cython.final
cdef class Links:
    cdef readonly Ints firsts, others, lags
