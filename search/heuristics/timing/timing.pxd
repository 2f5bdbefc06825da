cimport cython
from cpkernel.engine.ints cimport Ints, i64
from cpkernel.propagators.polyline cimport Polyline
from scheduling.filtering.clock cimport Clock
from scheduling.resources.partial_order cimport PartialOrder
from search.heuristics.timing.network cimport Network

cdef i64 CURVE, HELD, HINGE, INFINITY, LINEAR, STEP

@cython.final
cdef class Timing:
    cdef readonly bint pays
    cdef readonly i64 work
    cdef object model
    cdef i64 latest, size
    cdef PartialOrder order
    cdef Network network
    cdef list chainings, costs, unread, clocks, curves
    cdef Ints rules, extrema, members, attained, exact, tied, nodes
    cdef Ints heads, durations, modes, rigid, shifts, pinned
    cdef void _number_nodes(self) noexcept
    @cython.locals(first=i64, best=i64)
    cdef void _evaluate_extrema(self) noexcept
    cdef inline i64 _value(self, i64 member) noexcept
    cdef inline i64 _source(self, i64 member) noexcept
    cdef int _solve(self, i64 stage) except -1
    cdef inline int _require(self, i64 before, i64 after, i64 delay) except -1
    cdef int _confine(self, i64 point, i64 earliest, i64 latest) except -1
    cdef int _require_modes(self) except -1
    @cython.locals(clock=Clock, mirror=Clock, end=i64)
    cdef int _require_open_time(self) except -1
    @cython.locals(first=i64)
    cdef int _require_extrema(self) except -1
    cdef int _require_towards(self, i64 sign, i64 one, i64 other, i64 slack) except -1
    @cython.locals(first=i64, loose=bint, met=bint)
    cdef bint _tie_loose(self, bint all_of_them) noexcept
    cdef int _hold(self, Ints rows) except -1
    cdef int _charge(self, Ints rows) except -1
    cdef int _hold_on_curve(self, Polyline curve, i64 plus, i64 minus) except -1
    cdef int _charge_curve(self, Polyline curve, i64 weight, i64 now, i64 one, i64 other) except -1
    cdef inline bint _exist(self, i64 one, i64 other) noexcept
    cdef list _shifted(self, list given)
