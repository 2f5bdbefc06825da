cimport cython
from cpkernel.engine.ints cimport Ints, i64
from scheduling.resources.booking cimport Claim
from scheduling.resources.unary.booking cimport SequenceLineup
from search.heuristics.listing.fitting cimport Fitting
from search.heuristics.listing.network cimport Network
from search.heuristics.listing.objective cimport Objective
from search.heuristics.listing.plan cimport Plan
from search.heuristics.listing.table cimport Table
from search.heuristics.listing.way cimport Way

cdef i64 ABSENT, FREE, UNDECIDED, INFINITY, RETRIES, RETRY_WORK

@cython.final
cdef class Placing:
    cdef Network network
    cdef Objective objective
    cdef Plan plan
    cdef readonly Fitting fitting
    cdef Ints live, floors, stack, ranks, served
    cdef list machines
    cdef i64 base, back
    cdef readonly double unit
    cdef int place(self, i64 block) except -1
    @cython.locals(way=Way, claim=Claim)
    cdef int book(self, i64 task, double broken) except -1
    @cython.locals(way=Way, claim=Claim)
    cdef int rebook(self, i64 task) except -1
    @cython.locals(way=Way)
    cdef int release(self, i64 rank) except -1
    cdef int _release(self, Claim claim, i64 start, i64 end) except -1
    cdef inline i64 _push(self, i64 task) except? -1
    cdef bint _put_off(self, i64 index, i64 stop) noexcept
    @cython.locals(machine=SequenceLineup)
    cdef i64 _setup_needed(self, i64 task) except -2
    cdef int _set_up(self, i64 task) except -1
    cdef double _look_back(self, i64 task, bint raising) noexcept
    @cython.locals(way=Way)
    cdef int _pass_floors_back(self) except -1
    cdef inline bint _binds(self, i64 row, i64 number) noexcept
    cdef void _raise(self, i64 point, i64 time, i64 cause) noexcept
    cdef void _raise_parts(self, i64 point, i64 time, i64 cause) noexcept
    cdef bint _is_there(self, i64 row) noexcept
    @cython.locals(way=Way, end=i64, last=i64)
    cdef double _span(self, i64 task, bint raising) except -1
