cimport cython
from cpkernel.engine.arcs cimport Arcs
from cpkernel.engine.engine cimport Engine
from cpkernel.engine.heap cimport Heap
from cpkernel.engine.ints cimport Ints, i64
from cpkernel.engine.trail cimport Trail

cdef i64 INFINITY, TRUE

@cython.final
cdef class Flow:
    cdef readonly Engine engine
    cdef Trail trail
    cdef Arcs arcs
    cdef Ints lifts, demands, spills, inflows, entries, visits, nearness
    cdef Ints amounts, following, used, touched, settled
    cdef Heap heap
    cdef i64 searches, users, length, share
    cpdef bint connects(self, Ints slots) except -1
    cpdef list successors(self, i64 slot)
    cdef int solve(self, Ints weights, Ints slots) except -1
    cdef i64 rise(self, i64 slot) noexcept
    cdef i64 residue(self, i64 slot) noexcept
    @cython.locals(best=i64, most=i64)
    cdef i64 trace(self, i64 slot) noexcept
    @cython.locals(mirrors=bint)
    cdef i64 _load(self, i64 arc) noexcept
    cdef int _reset(self, Ints slots) except -1
    @cython.locals(end=i64, limit=i64, work=i64)
    cdef i64 _search(self, i64 supplier) except -1
    cdef inline i64 _headroom(self, i64 slot) noexcept
    cdef i64 _expand(self, i64 slot, i64 distance, i64 limit) except -1
    cdef inline int _reach(self, i64 slot, i64 distance, i64 entry) except -1
    cdef i64 _augment(self, i64 supplier, i64 end, i64 supply) except -1
    cdef int _carry(self, i64 arc, i64 target, i64 amount) except -1
