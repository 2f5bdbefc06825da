cimport cython
from cpkernel.engine.ints cimport Ints, i64
from cpkernel.engine.random cimport Random
from cpkernel.engine.ranking cimport Ranking
from scheduling.resources.partial_order cimport PartialOrder
from search.heuristics.neighbourhood.charges cimport Charges
from search.heuristics.neighbourhood.units cimport Lists, Units

cdef i64 COSTLY, CRITICAL, JOBS, LARGEST_JOB, LINKED, RESOURCES, WINDOW

@cython.final
cdef class Fragment:
    cdef readonly Units units
    cdef readonly PartialOrder order
    cdef readonly object chainings
    cdef readonly Charges charges
    cdef Random random
    cdef Ranking by_time
    cdef readonly Ints free
    cdef Ints times, ranks, stack, path, causes
    cdef i64 first, stop, missing, last
    cdef readonly i64 charge
    cpdef int choose(self, i64 shape, i64 size) except -1
    cpdef bint is_free(self, i64 row) noexcept
    cpdef i64 time_of(self, i64 row) noexcept
    cdef void _rank(self) noexcept
    @cython.locals(rank=i64)
    cdef i64 _rank_at(self, i64 time) noexcept
    cdef void _place_window(self, i64 middle, i64 width) noexcept
    cdef void _take(self, i64 unit) noexcept
    cdef bint _is_wanted(self, i64 unit) noexcept
    cdef int _take_linked(self, i64 unit) except -1
    cdef int _take_job(self, i64 unit) except -1
    cdef void _take_users(self, i64 resource) noexcept
    @cython.locals(low=i64, high=i64)
    cdef int _take_critical(self) except -1
    @cython.locals(tight=bint)
    cdef int _find_causes(self) except -1
    cdef i64 time_beyond(self, i64 time, i64 ranks, i64 otherwise) noexcept
