cimport cython
from cpkernel.engine.dice cimport Dice
from cpkernel.engine.ints cimport Ints, i64
from search.local.plan cimport Plan

@cython.final
cdef class Pool:
    cdef readonly list members
    cdef public i64 room
    cdef Dice dice
    cdef readonly Plan best
    cpdef Plan pick(self)
    @cython.locals(member=Plan, rival=Plan, better=bint)
    cpdef bint admit(self, Plan plan, i64 radius) except -1
