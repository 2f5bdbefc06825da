cimport cython
from cpkernel.engine.ints cimport Ints, i64
from cpkernel.engine.ranking cimport Ranking
from scheduling.resources.booking cimport Booking
from search.heuristics.listing.network cimport Network
from search.heuristics.listing.objective cimport Objective
from search.heuristics.listing.placing cimport Placing
from search.heuristics.listing.plan cimport Plan
from search.heuristics.listing.remainder cimport Remainder
from search.heuristics.listing.table cimport Table

cdef i64 INFINITY

@cython.final
cdef class Scheduler:
    cdef readonly Network network
    cdef readonly Objective objective
    cdef readonly Remainder remainder
    cdef readonly Plan plan
    cdef readonly Placing placing
    cdef readonly i64 top
    cdef public i64 overhead
    cdef Ints marks, keys, spare, configured
    cdef Ranking ranking
    cpdef i64 work(self) noexcept
    cpdef int load(self, Plan plan) except -1
    cpdef int schedule(self) except -1
    cpdef int reprice(self) except -1
    cpdef int advance(self) except -1
    cpdef int rewind(self, i64 place) except -1
    cpdef int seek(self, i64 place) except -1
    @cython.locals(makespan=i64)
    cpdef int total(self, bint asking) except -1
    cdef int ask_opaque(self) except -1
    cpdef int sort(self, Ints keys) except -1
    @cython.locals(key=i64, found=bint)
    cpdef void starts(self, Ints keys) noexcept
    @cython.locals(booking=Booking)
    cdef inline int _prepare(self) except -1
    cdef inline void _close(self) noexcept
    @cython.locals(stale=bint)
    cdef int _configure(self) except -1
