cimport cython
from cpkernel.engine.ints cimport Ints, i64
from scheduling.resources.booking cimport Booking

cdef class Levels(Booking):
    cdef Ints steps, recent
    cdef i64 front, cursor
    cdef int settle(self) except -1
    @cython.final
    cdef i64 locate(self, i64 time) noexcept
    @cython.final
    cdef i64 locate_within_reach(self, i64 time) noexcept
    @cython.final
    cdef int begin(self, i64 start) except -1
    @cython.final
    cdef void end(self) noexcept
    @cython.final
    cdef int add(self, i64 start, i64 end, i64 amount, i64 task) except -1
    @cython.final
    cdef i64 cut(self, i64 step, i64 time, i64 task) except -1
    @cython.final
    cdef i64 _link(self, i64 previous, i64 time, i64 level, i64 task) except -1
