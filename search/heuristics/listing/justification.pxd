cimport cython
from cpkernel.engine.ints cimport Ints, i64
from scheduling.resources.booking cimport Claim
from search.heuristics.listing.network cimport Network
from search.heuristics.listing.plan cimport Plan
from search.heuristics.listing.scheduler cimport Scheduler
from search.heuristics.listing.table cimport Table
from search.heuristics.listing.way cimport Way

cdef i64 INFINITY, MAX_TIME, MAX_TRIES

@cython.final
cdef class Justification:
    cdef Scheduler scheduler
    cdef Network network
    cdef Plan plan
    cdef Ints keys, times
    cdef list booked
    @cython.locals(claim=Claim)
    cpdef int apply(self) except -1
    @cython.locals(way=Way, claim=Claim, mover=Claim, fits=bint)
    cdef int _push(self, i64 task) except -1
    cdef i64 _ready(self, i64 task, i64 length, i64 start) noexcept
