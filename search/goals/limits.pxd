from cpkernel.engine.ints cimport i64
from search.goals.control cimport And

cdef class Limit(And):
    cdef i64 failures, nanoseconds, discrepancies
    cpdef void run(self) except *

cdef class Restart(And):
    cdef i64 failures
    cdef double growth
    cpdef void run(self) except *
    cpdef void resume(self, i64 first, i64 second) except *
    cdef int _attempt(self, i64 failures) except -1

cdef class LimitedDiscrepancy(And):
    cpdef void run(self) except *
    cpdef void resume(self, i64 first, i64 second) except *
    cdef int _attempt(self, i64 allowed) except -1
