cimport cython
from cpkernel.engine.ints cimport Ints, i64

cdef class Booking

@cython.final
cdef class Claim:
    cdef readonly Booking booking
    cdef public Claim following
    cdef public i64 amount, kind, variable, task
    cdef readonly i64 steady
    cdef readonly list varying
    @cython.locals(claim=Claim)
    cpdef Claim copy_for(self, i64 task)

cdef class Booking:
    cdef public bint exact, exclusive, reversible, supplied
    cdef public i64 reach
    cdef public double weight, toll
    cdef readonly i64 measure, added, strain, blocker
    cdef Ints undo
    cdef i64 gap(self, Claim before, Claim after) except -1
    cdef i64 earliest(self, Claim claim, i64 start, i64 length, i64 end) except -1
    cdef i64 book(self, Claim claim, i64 start, i64 end) except? -1
    cdef int release(self, Claim claim, i64 start, i64 end) except -1
    cdef int settle(self) except -1
