cimport cython
from cpkernel.engine.ints cimport Ints, i64

cdef i64 INFINITY

@cython.final
cdef class Clock:
    cdef i64 period, per_period, longest
    cdef Ints openings, closings, before, starts, ends, counts, lost
    cpdef i64 count(self, i64 time) noexcept
    cpdef i64 moment(self, i64 count) noexcept
    cpdef i64 next_closed(self, i64 time) noexcept
    cdef i64 _shift_time(self, i64 time) noexcept
    cdef i64 _shift_end(self, i64 time) noexcept

cdef i64 _up_to(Ints rising, i64 value) noexcept
