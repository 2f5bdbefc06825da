cimport cython
from cpkernel.engine.floats cimport Floats
from cpkernel.engine.ints cimport Ints, i64
from search.heuristics.listing.network cimport Network

@cython.final
cdef class Plan:
    cdef Network network
    cdef public Ints order, places, members, wishes, holds, extras, settings, ways, times, blockers
    cdef Floats paid, broken
    cdef public double cost, excess, ends
    cdef readonly i64 makespan
    cpdef void copy_from(self, Plan other) noexcept
    cdef void copy_range(self, Plan other, i64 first, i64 stop) noexcept
    cdef void copy_totals(self, Plan other) noexcept
    cpdef bint beats(self, Plan other) noexcept
    cpdef double distance(self, Plan other) noexcept
