cimport cython
from cpkernel.engine.ints cimport Ints, i64
from cpkernel.engine.ranking cimport Ranking
from cpkernel.engine.trail cimport Trail
from scheduling.resources.cumulative.parts cimport Parts
from scheduling.resources.cumulative.repeats cimport Repeats

cdef i64 ABSENT, COVERS, ENDED, INFINITY, LATER, LIMITED

@cython.final
cdef class Profile:
    cdef readonly Trail trail
    cdef readonly Parts parts
    cdef readonly Repeats repeats
    cdef readonly i64 capacity_slot
    cdef i64 capacity_offset, capacity, size, peak
    cdef Ints most_provided, times, levels, covers, cover_places, ranks
    cdef Ranking by_amount
    cdef bint ranked
    cdef bint update(self) except -1
    @cython.locals(first=i64, count=i64)
    cdef i64 find(self, i64 time) noexcept
    cdef i64 middle(self, i64 segment) noexcept
    cdef int because_room(self, i64 segment, i64 start, i64 end, i64 skipped, i64 room) except -1
    cdef i64 because_level(self, i64 segment, i64 start, i64 end, i64 skipped, i64 level) except -1
    cdef i64 _because_withholds(self, i64 task, i64 start, i64 end, i64 slack) except -1
    cdef bint _is_on(self, i64 task, i64 time) noexcept
    cdef i64 _cover(self, i64 segment) except -1
    @cython.locals(last=i64, level=i64, peak=i64, count=i64)
    cdef void _build(self) noexcept
