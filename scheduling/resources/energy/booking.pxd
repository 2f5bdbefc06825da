cimport cython
from cpkernel.engine.ints cimport Ints, i64
from scheduling.resources.booking cimport Claim
from scheduling.resources.levels cimport Levels

cdef i64 INFINITY, MAX_TIME

cdef class Meter(Levels):
    cdef i64 period
    cdef i64 earliest(self, Claim claim, i64 start, i64 length, i64 end) except -1
    cdef i64 book(self, Claim claim, i64 start, i64 end) except? -1
    cdef int release(self, Claim claim, i64 start, i64 end) except -1
    cdef i64 _next_try(self, i64 amount, i64 start, i64 length, i64 end) except -1
    cdef int _spend(self, i64 start, i64 end, i64 amount, i64 task) except -1
