from cpkernel.engine.ints cimport i64
from search.goals.control cimport AndStep

cdef class Limit(AndStep):
    cdef i64 failures, nanoseconds, discrepancies
    cpdef void run(self) except *

cdef class Restart(AndStep):
    cdef i64 failures
    cdef double growth
    cpdef void run(self) except *
    cpdef void resume(self, i64 first, i64 second) except *
    cdef int _attempt(self, i64 failures) except -1

cdef class LimitedDiscrepancy(AndStep):
    cpdef void run(self) except *
    cpdef void resume(self, i64 first, i64 second) except *
    cdef int _attempt(self, i64 allowed) except -1
