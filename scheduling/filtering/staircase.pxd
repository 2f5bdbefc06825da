cimport cython
from cpkernel.engine.ints cimport Ints, i64
from cpkernel.engine.ranking cimport Ranking

@cython.final
cdef class Staircase:
    cdef Ints dates, changes, steps, begins, levels
    cdef i64 far
    cdef Ranking by_date
    cdef int build(self, i64 level) except -1
