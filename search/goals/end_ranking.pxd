cimport cython
from cpkernel.engine.ints cimport Ints, i64
from search.goals.step cimport Step

cdef i64 INFINITY

cdef class RankEnds(Step):
    cdef Ints choices
    @cython.locals(best=i64, least=i64)
    cpdef void run(self) except *
    cdef int _decide(self, i64 flag, i64 first, i64 second) except -1
