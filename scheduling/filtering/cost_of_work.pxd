from cpkernel.engine.ints cimport i64
from cpkernel.propagators.on_curve cimport OnCurve
from cpkernel.propagators.polyline cimport Curve, Polyline

cdef i64 INFINITY

cdef class Envelope(Curve):
    cdef Polyline surcharge
    cdef i64 final
    cdef public i64 shortest, longest
    cdef i64 lowest(self, i64 x, i64 sign) noexcept
    cdef i64 corner(self, i64 x, i64 step) noexcept
    cdef i64 _ahead(self, i64 x, i64 step, i64 length) noexcept

cdef class CostOfWork(OnCurve):
    cdef Envelope envelope
    cdef i64 length, cheapest, dearest
    cpdef bint propagate(self) except -1
    cdef int _because_end(self, i64 end, i64 sign, i64 level) except -1
