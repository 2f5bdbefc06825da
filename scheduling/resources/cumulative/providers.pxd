cimport cython
from cpkernel.engine.ints cimport i64
from cpkernel.engine.propagator cimport Propagator
from scheduling.resources.cumulative.parts cimport Parts
from scheduling.resources.cumulative.profile cimport Profile

cdef i64 ENDED, LATER

cdef class Providers(Propagator):
    cdef Profile profile
    cdef Parts parts
    cpdef bint propagate(self) except -1
    @cython.locals(first=i64, last=i64, worst=i64)
    cdef bint _call_upon(self, i64 task) except -1
    cdef bint _reach(self, i64 side, i64 segment, i64 time) except -1
    cdef int _because_missing(self, i64 task, i64 segment, i64 time, i64 missing) except -1
