from cpkernel.engine.ints cimport Ints, i64
from cpkernel.engine.propagator cimport Propagator
from cpkernel.engine.ranking cimport Ranking
from cpkernel.engine.trail cimport Trail

cdef class HallIntervals(Propagator):
    cdef Ints slots, offsets, lows, stops, points, low_cells, stop_cells
    cdef Ints room, next_free, full_from, next_open
    cdef Ranking by_low, by_stop
    cpdef bint propagate(self) except -1
    cdef void _cut_into_cells(self) noexcept
    cdef i64 _reach(self, i64 cell, i64 point) noexcept
    cdef i64 _follow(self, Ints links, i64 cell) noexcept
    cdef void _close(self, i64 first, i64 stop) noexcept
    cdef bint _raise(self, i64 item) except -1
    cdef i64 _because_full(self, i64 low, i64 stop, i64 skipped) except? -1
    cdef int _because_within(self, i64 item, i64 first, i64 stop) except -1
