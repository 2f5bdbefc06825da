cimport cython
from cpkernel.engine.ints cimport i64
from cpkernel.engine.propagator cimport Propagator
from scheduling.resources.cumulative.parts cimport Parts
from scheduling.resources.cumulative.profile cimport Profile

cdef i64 COVERS, INFINITY, MAX_HOPS

cdef class Timetable(Propagator):
    cdef Profile profile
    cdef Parts parts
    cpdef bint propagate(self) except -1
    cdef bint _sweep(self, i64 side) except -1
    cdef bint _cross(self, i64 side, i64 segment, i64 ect, i64 target) except -1
    cdef int _because_blocked(self, i64 side, i64 segment, i64 start, i64 end) except -1
