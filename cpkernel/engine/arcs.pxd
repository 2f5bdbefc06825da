cimport cython
from cpkernel.engine.ints cimport Ints, i64
from cpkernel.engine.rows cimport Rows
from cpkernel.engine.trail cimport Trail

cdef i64 ARC, TRUE, VETO, WAVE

@cython.final
cdef class Arcs:
    cdef Trail trail
    cdef readonly Ints sources, targets, delays, flags
    cdef Ints authors, wave_flags, wave_sources, deductions
    cdef Rows leaving, enabled
    cdef int resize(self, i64 slots) except -1
    cdef bint add(self, i64 source, i64 target, i64 delay, i64 flag, bint vetoes) except -1
    cdef void remove_last(self) noexcept
    @cython.locals(is_met=bint)
    cdef void simplify(self) noexcept
    @cython.locals(flag_count=i64, source_count=i64, room=i64, is_latest=i64)
    cdef bint follow(self, i64 first, i64 stop) except -1
    cdef bint scan(self, i64 source) except -1
    cdef inline int _make_room(self, i64 room) except -1
    @cython.locals(count=i64)
    cdef inline i64 _list_leaving(self, i64 source_count) noexcept
    cdef inline i64 _list_enabled(self, i64 flag_count, i64 count) noexcept
    cdef int _file(self, Rows rows, i64 row, i64 key, i64 label) except -1
