from cpkernel.engine.ints cimport i64
from search.goals.step cimport Step

cdef class AndStep(Step):
    cdef list parts
    cpdef void run(self) except *

cdef class OrStep(Step):
    cdef list parts
    cpdef void run(self) except *
    cpdef void resume(self, i64 first, i64 second) except *
    cdef int _enter(self, i64 index) except -1

cdef class Fail(Step):
    cpdef void run(self) except *
