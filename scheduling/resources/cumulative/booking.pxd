cimport cython
from cpkernel.engine.ints cimport Ints, i64
from scheduling.resources.booking cimport Claim
from scheduling.resources.levels cimport Levels

cdef i64 INFINITY

cdef class Occupancy(Levels):
    cdef list lanes
    cdef readonly object width, users
    cdef i64 guards, room
    cdef i64 earliest(self, Claim claim, i64 start, i64 length, i64 end) except -1
    cdef i64 book(self, Claim claim, i64 start, i64 end) except? -1
    cdef int release(self, Claim claim, i64 start, i64 end) except -1
