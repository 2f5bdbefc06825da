cimport cython
from cpkernel.engine.ints cimport Ints, i64
from cpkernel.engine.rows cimport Rows
from cpkernel.engine.trail cimport Trail

cdef i64 ARC, TRUE, VETO

@cython.final
cdef class Arcs:
    cdef Trail trail
    cdef readonly Ints sources, targets, delays, flags
    cdef Ints vetoes, authors
    cdef Rows leaving, enabled
    cdef int resize(self, i64 slots) except -1
    cdef bint add(self, i64 source, i64 target, i64 delay, i64 flag, bint vetoes) except -1
    cdef void remove_last(self) noexcept
    cdef bint enable(self, i64 flag) except -1
    cdef bint scan(self, i64 source) except -1
    cdef int _file(self, Rows rows, i64 row, i64 key, i64 arc) except -1
