from cpkernel.engine.ints cimport i64
from cpkernel.engine.propagator cimport Propagator
from cpkernel.engine.trail cimport Trail
from cpkernel.propagators.polyline cimport Curve

cdef i64 INFINITY

cdef class OnCurve(Propagator):
    cdef Curve line
    cdef i64 slot, offset, result
    cpdef bint propagate(self) except -1
    cdef i64 _end(self, i64 end) noexcept
    cdef int _because_end(self, i64 end, i64 sign, i64 level) except -1
    cdef bint _move_end(self, i64 end, i64 side) except -1
    cdef bint _move_result(self, i64 side) except -1
