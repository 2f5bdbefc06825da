cimport cython
from cpkernel.engine.random cimport Random
from cpkernel.engine.heap cimport Heap
from cpkernel.engine.ints cimport Ints, i64
from cpkernel.engine.ranking cimport Ranking
from search.heuristics.local.network cimport Links, Network
from search.heuristics.local.plan cimport Plan

cdef i64 INFINITY

@cython.final
cdef class Dispatcher:
    cdef Network network
    cdef Heap heap
    cdef Ints keys, ranks, waiting, ends, lasts
    cpdef int dispatch(self, Plan plan, Ints urgencies, Random random, i64 noise) except -1
    cdef int _prepare(self, Plan plan, Ints urgencies, Random random, i64 noise) except -1
    cdef int _release(self, Plan plan, i64 operation) except -1
    cdef i64 _choose(self, Plan plan, i64 operation) noexcept
