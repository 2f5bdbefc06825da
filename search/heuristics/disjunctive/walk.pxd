cimport cython
from cpkernel.engine.ints cimport i64
from search.heuristics.disjunctive.cooling cimport Cooling
from search.heuristics.disjunctive.method cimport Method
from search.heuristics.disjunctive.plan cimport Plan

cdef i64 INFINITY

cdef class Walk(Method):
    cdef Cooling cooling
    cdef Plan current
    cdef Plan propose(self, i64 allowed)
    cdef i64 spent(self) except -1
    cpdef int adopt(self, Plan plan) except -1
    @cython.locals(done=i64)
    cpdef i64 advance(self, i64 work) except -1
    cdef void _try_move(self) except *
