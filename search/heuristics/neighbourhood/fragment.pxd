cimport cython
from cpkernel.engine.random cimport Random
from cpkernel.engine.ints cimport Ints, i64
from cpkernel.engine.ranking cimport Ranking
from search.heuristics.neighbourhood.layout cimport Column, Layout, Table

cdef i64 CRITICAL, JOBS, RESOURCES, WINDOW

@cython.final
cdef class Fragment:
    cdef Layout layout
    cdef Random random
    cdef Ranking by_time
    cdef Ints free, times, ranks, stack
    cdef i64 first, stop, missing
    cpdef int choose(self, i64 kind, i64 size) except -1
    cdef void _rank(self) noexcept
    cdef bint _take(self, i64 unit) noexcept
    cdef int _take_linked(self, i64 unit) except -1
    cdef void _take_users(self, i64 resource) noexcept
    cdef void _take_chain(self, i64 last) noexcept
