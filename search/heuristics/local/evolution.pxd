cimport cython
from cpkernel.engine.random cimport Random
from cpkernel.engine.ints cimport Ints, i64
from search.heuristics.local.network cimport Network
from search.heuristics.local.plan cimport Plan
from search.heuristics.local.pool cimport Pool
from search.heuristics.local.serial cimport Serial

@cython.final
cdef class Evolution:
    cdef Network network
    cdef Random random
    cdef Serial serial
    cdef readonly Pool pool
    cdef readonly Plan best
    cdef Plan child
    cdef Ints keys
    cdef i64 born, stalled
    cpdef int adopt(self, Plan plan) except -1
    cpdef i64 advance(self, i64 work) except -1
    cdef int _invent(self, i64 noise) except -1
    cdef int _cross(self, Plan father, Plan mother) except -1
    cdef void _draw_mode(self, i64 operation) noexcept
