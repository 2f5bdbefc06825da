cimport cython
from cpkernel.engine.ints cimport i64
from scheduling.resources.booking cimport Claim
from search.heuristics.listing.hours cimport Hours

@cython.final
cdef class Way:
    cdef public i64 mode, work, shortest, longest, release, latest_start, earliest_end, deadline, machine
    cdef public double price
    cdef public Claim claims
    cdef public Hours hours
