cimport cython
from cpkernel.engine.engine cimport Engine
from cpkernel.engine.ints cimport Ints, i64
from cpkernel.engine.trail cimport Trail
from scheduling.resources.partial_order cimport PartialOrder
from search.heuristics.neighbourhood.charges cimport Charges
from search.heuristics.neighbourhood.fragment cimport Fragment

cdef i64 ABSENT, CAPPED, DECISION, FAR, FRAMED, HINGE, INFINITY, OPEN_OPTIONS, PINNED, PRESENT, STEP, TRUE

@cython.final
cdef class Holding:
    cdef readonly Engine engine
    cdef Trail trail
    cdef readonly Fragment fragment
    cdef PartialOrder order
    cdef Charges charges
    cdef readonly Ints slots, offsets, flags, others
    cdef i64 first, last, opening, closing
    cdef bint postponed
    cdef Ints missed
    cpdef int hold(self, i64 how, i64 size) except -1
    cpdef int fix(self, i64 row, bint timed) except -1
    cdef int add_arc(self, i64 before, i64 after, i64 delay, i64 flag) except -1
    cdef i64 earliest(self, i64 point) noexcept
    cdef i64 latest(self, i64 point) noexcept
    cdef void _release(self) noexcept
    cdef void _postpone_missed(self, i64 delay) noexcept
    cdef i64 _job_of(self, i64 row) noexcept
    cdef bint _is_pinned(self, i64 row) noexcept
    @cython.locals(pinned=bint)
    cdef int _add_arcs(self) except -1
    cpdef int restore(self) except -1
    cdef bint _is_passed_over(self, i64 row) noexcept
    cdef int _fix_others(self, i64 freed) except -1
    cdef int _fix_slot(self, i64 slot, i64 value) except -1
    cdef int _cap(self, i64 charge) except -1
    cdef int _lower(self, i64 charge) except -1
    cdef int _limit(self, i64 charge, i64 argument) except -1
    cdef void _frame(self, i64 how, bint near) noexcept
