cimport cython
from cpkernel.engine.ints cimport i64
from scheduling.resources.booking cimport Claim
from search.heuristics.listing.way cimport Way

@cython.final
cdef class Ways:
    cdef readonly object structure
    cdef readonly bint exact
    cdef readonly list optional, bookings, pools, all, firsts
    cdef list _shared
    cdef dict _claims, _hours
    cdef set _dropped
    cdef object _make_hours
    cpdef tuple of(self, where)
    @cython.locals(way=Way)
    cdef _add_ways(self, number, mode)
    cdef _in_order(self, mode)
    cdef _hours_of(self, tuple calendars, pausing)

@cython.locals(claim=Claim, own=Claim, kept=Claim, first=Claim, last=Claim)
cdef Claim _link(tuple claims, i64 task)
