cimport cython
from cpkernel.engine.floats cimport Floats
from cpkernel.engine.ints cimport Ints, i64
from search.heuristics.listing.disturbance cimport Disturbance
from search.heuristics.listing.flows cimport Flows
from search.heuristics.listing.network cimport Network
from search.heuristics.listing.placing cimport Placing
from search.heuristics.listing.plan cimport Plan
from search.heuristics.listing.scheduler cimport Scheduler

cdef i64 ABSENT, FREE, UNDECIDED, ACCEPTED, REJECTED, UNCHANGED, AUDITED

@cython.final
cdef class Trial:
    cdef Scheduler scheduler
    cdef Network network
    cdef readonly Plan plan, kept
    cdef public double penalty, tie, margin
    cdef public bint sticky
    cdef readonly Flows flows
    cdef Disturbance disturbance
    cdef Floats shifts, gone
    cdef i64 calm, undisturbed, low, high
    cdef double estimate, peak, change
    cdef bint moved
    cpdef double energy(self, Plan plan) noexcept
    cpdef int keep(self) except -1
    cdef void save(self, Plan plan) noexcept
    @cython.locals(disturbance=Disturbance, audited=i64)
    cdef i64 judge(self, i64 first, i64 stop, double threshold, bint auditing) except -1
    cdef void undo(self, i64 first, i64 stop) noexcept
    cdef int _advance(self) except -1
    cdef inline bint _comes_before(self, i64 task, i64 rank) noexcept
    cdef bint _are_settings_changed(self) noexcept
    cdef void _forget(self, i64 first) noexcept
    cdef i64 _reject(self, i64 first) except -1
    cdef void _accept(self, i64 first) noexcept
    cdef int _accept_part(self, i64 first) except -1
    cdef void _take_over(self, i64 first, i64 stop) noexcept
    cdef void _stick(self, i64 first, i64 stop) noexcept
