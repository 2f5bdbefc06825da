cimport cython
from cpkernel.engine.heap cimport Heap
from cpkernel.engine.ints cimport Ints, i64

cdef i64 INFINITY

@cython.final
cdef class Network:
    cdef i64 size, work
    cdef Ints shifts, excesses, lows, highs, firsts, nexts, heads, slacks, residuals
    cdef Ints nearness, entries, scanned, reached, level
    cdef Heap heap
    cdef void reset(self, i64 size, i64 reach) noexcept
    cdef int require(self, i64 before, i64 after, i64 slack) except -1
    cdef int close_windows(self) except -1
    cdef void charge(self, i64 before, i64 after, i64 weight) noexcept
    cdef int charge_beyond(self, i64 before, i64 after, i64 slack, i64 weight) except -1
    cdef int minimise(self) except -1
    cdef int shift_left(self) except -1
    cdef int _add(self, i64 tail, i64 head, i64 slack, i64 forward, i64 backward) except -1
    cdef inline int _add_arc(self, i64 tail, i64 head, i64 slack, i64 residual) except -1
    @cython.locals(stride=i64, node=i64)
    cdef int _settle(self, i64 backward) except -1
    @cython.locals(room=i64, amount=i64)
    cdef int _send(self, i64 source, i64 sink, i64 backward) except -1
    cdef int _augment(self, i64 source, i64 backward) except -1
    @cython.locals(sink=i64, limit=i64)
    cdef i64 _search(self, i64 source, i64 backward) except -2
    cdef inline int _reach(self, i64 node, i64 arc, i64 near, i64 slack) except -1
    cdef void _forget(self) noexcept
