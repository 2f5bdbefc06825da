cimport cython
from cpkernel.engine.ints cimport Ints, i64
from cpkernel.engine.propagator cimport Propagator
from scheduling.filtering.round_limit cimport RoundLimit
from scheduling.filtering.views cimport Views

cdef i64 TRUE

cdef class Shares(Propagator):
    cdef Views views
    cdef Ints flags, lows, highs
    cdef i64 size
    cdef RoundLimit rounds
    @cython.locals(low=i64, high=i64)
    cpdef bint propagate(self) except -1
    cdef bint _narrow(self, i64 piece, i64 low, i64 high) except -1
    cdef bint _raise(self, i64 index, i64 value) except -1
    cdef bint _lower(self, i64 index, i64 value) except -1
    cdef int _because_needed(self, i64 piece) except -1
    cdef int _because_lows(self, i64 skipped) except -1
    cdef int _because_highs(self, i64 skipped) except -1
