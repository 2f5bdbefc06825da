from cpkernel.engine.ints cimport Ints, i64
from cpkernel.engine.propagator cimport Propagator
from scheduling.filtering.round_limit cimport RoundLimit
from scheduling.filtering.staircase cimport Staircase
from scheduling.filtering.views cimport Views

cdef i64 INFINITY

cdef class StockTimetable(Propagator):
    cdef i64 split, size, room
    cdef RoundLimit rounds
    cdef Views time, amount, present
    cdef Ints ceilings, shares, begins, reserves, ladder, rungs
    cdef Staircase profile
    cpdef bint propagate(self) except -1
    cdef int _build_profile(self) except -1
    cdef bint _delay_consumers(self) except -1
    cdef bint _delay(self, i64 event) except -1
    cdef bint _hasten_suppliers(self) except -1
    cdef bint _cap(self, i64 event) except -1
    cdef bint _hasten(self, i64 event) except -1
    cdef int _sweep(self, i64 step) except -1
    cdef i64 _nearest_below(self, i64 amount) noexcept
    cdef int _because_short(self, i64 step, i64 skipped, i64 amount) except -1
    cdef int _because_short_at(self, i64 time, i64 spare, i64 skipped) except -1
