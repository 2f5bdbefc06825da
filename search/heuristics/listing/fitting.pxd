cimport cython
from cpkernel.engine.ints cimport Ints, i64
from scheduling.resources.booking cimport Claim
from search.heuristics.listing.network cimport Network
from search.heuristics.listing.plan cimport Plan
from search.heuristics.listing.table cimport Table
from search.heuristics.listing.hours cimport Hours
from search.heuristics.listing.way cimport Way

cdef i64 ABSENT, UNDECIDED, INFINITY, MAX_TIME, MAX_TRIES
cdef double FLAW

@cython.final
cdef class Fitting:
    cdef Network network
    cdef Plan plan
    cdef Ints live, floors, causes
    cdef double rate
    cdef public double thrift
    cdef i64 ready, least_end, cause, end, blocker, added, strain, setup, work
    cdef int decide(self, i64 task) except -1
    @cython.locals(way=Way, only=bint)
    cdef bint _grant(self, i64 task, i64 wish) except -1
    cdef void read_lags(self, i64 task, i64 number) noexcept
    @cython.locals(claim=Claim, mover=Claim)
    cdef i64 fit(self, Way way, i64 length) except -1
    cdef void record(self, i64 task, i64 number, i64 start) noexcept
    @cython.locals(count=i64)
    cdef i64 conflicts(self, i64 task, i64 number) noexcept
    cdef i64 _in_open_time(self, Way way, i64 start, i64 length, i64 least_end) noexcept
    cdef inline i64 _length(self, i64 task, Way way) noexcept
    cdef double _tolls(self, Way way) noexcept
    cdef double _flaws(self, i64 task, i64 number, Way way, i64 start) noexcept
    @cython.locals(way=Way)
    cdef int _choose(self, i64 task) except -1
