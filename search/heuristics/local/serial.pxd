cimport cython
from cpkernel.engine.ints cimport Ints, i64
from cpkernel.engine.ranking cimport Ranking
from search.heuristics.local.network cimport Links, Network
from search.heuristics.local.plan cimport Plan

cdef i64 INFINITY

@cython.final
cdef class Serial:
    cdef Network network
    cdef Ranking ranking
    cdef Ints times, nexts, spare, ends, end_segments, keys
    cdef i64 width, segments, work
    cdef int schedule(self, Ints keys, Plan plan) except -1
    cdef void justify(self, Plan plan) noexcept
    cdef void _turn(self) noexcept
    cdef void _run(self, Links links, Plan plan) noexcept
    cdef void _place(self, i64 operation, Plan plan, i64 start, i64 first) noexcept
    cdef i64 _cut(self, i64 segment, i64 time) noexcept
