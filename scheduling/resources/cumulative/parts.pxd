cimport cython
from cpkernel.engine.ints cimport Ints, i64
from cpkernel.engine.ranking cimport Ranking
from cpkernel.engine.trail cimport Trail

cdef i64 INFINITY

@cython.final
cdef class Parts:
    cdef Trail trail
    cdef readonly list uses
    cdef readonly i64 size, plain, movable, takers
    cdef i64 raised_from, raised_until
    cdef Ints slots, offsets, duration_slots, duration_offsets, amount_slots, amount_offsets, flags
    cdef Ints heads, tails, durations, amounts, edges, heights, listed, pending
    cdef Ranking events
    cdef bint stale
    cdef void load(self) noexcept
    cdef void note_raised(self, i64 start, i64 end) noexcept
    cdef int because_covers(self, i64 task, i64 start, i64 end) except -1
    cdef int because_head(self, i64 side, i64 value) except -1
    cdef int because_tail(self, i64 side, i64 value) except -1
    cdef int because_duration(self, i64 task, i64 value) except -1
    cdef int because_amount(self, i64 task, i64 value) except -1
    cdef bint raise_head(self, i64 side, i64 value) except -1
    cdef bint raise_tail(self, i64 side, i64 value) except -1
    cdef void _load_use(self, i64 task) noexcept
    cdef void _load_provider(self, i64 task) noexcept
    cdef void _load_side(self, i64 side) noexcept
    cdef void _set_part(self, i64 task, i64 start, i64 end, i64 height) noexcept
