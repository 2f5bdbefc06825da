cimport cython
from cpkernel.engine.random cimport Random
from cpkernel.engine.ints cimport Ints, i64
from search.heuristics.disjunctive.plan cimport Plan

@cython.final
cdef class Pool:
    cdef readonly list members
    cdef public i64 room
    cdef Random random
    cpdef Plan pick(self)
    @cython.locals(member=Plan, rival=Plan)
    cpdef void admit(self, Plan plan, i64 radius) except *
