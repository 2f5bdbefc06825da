cimport cython
from cpkernel.engine.random cimport Random
from cpkernel.engine.ints cimport Ints, i64
from search.heuristics.local.plan cimport Plan

@cython.final
cdef class Pool:
    cdef readonly list members
    cdef public i64 room
    cdef Random random
    cdef readonly Plan best
    cpdef Plan pick(self)
    @cython.locals(member=Plan, rival=Plan, better=bint)
    cpdef bint admit(self, Plan plan, i64 radius) except -1
