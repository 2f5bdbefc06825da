cimport cython
from cpkernel.engine.random cimport Random
from cpkernel.engine.ints cimport Ints, i64
from search.goals.step cimport Step

cdef i64 DECISION, INFINITY
cdef i64 EDGE, FIRST, MAX, MIDDLE, MIN, RANDOM, SMALLEST_DOMAIN, SMALLEST_MIN, UPPER

cdef class Split(Step):
    cdef Ints slots, offsets
    cdef i64 first_internal, select, value, settled
    cdef Random random
    cpdef void run(self) except *
    cpdef i64 pick(self) except -2
    cpdef i64 pivot(self, i64 slot) except? -1
    cpdef int branch(self, i64 slot, i64 pivot) except -1
    cdef int _note_decision(self, i64 slot) except -1
    cdef i64 _key(self, i64 index) noexcept

cdef class Instantiate(Split):
    cpdef i64 pivot(self, i64 slot) except? -1
    cpdef int branch(self, i64 slot, i64 pivot) except -1
    cpdef void resume(self, i64 first, i64 second) except *
