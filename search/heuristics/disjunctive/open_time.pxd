cimport cython
from cpkernel.engine.ints cimport Ints, i64
from scheduling.filtering.clock cimport Clock

cdef i64 MAX_TIME

@cython.final
cdef class OpenTime:
    cdef readonly bint matters
    cdef list clocks
    cdef Ints durations, pauses, holds, asked, firsts, lasts
    @cython.locals(clock=Clock)
    cdef bint _has_room(self, i64 mode) noexcept
    @cython.locals(clock=Clock)
    cdef i64 end(self, i64 mode, i64 ready) noexcept
    @cython.locals(clock=Clock)
    cdef i64 start(self, i64 mode, i64 end) noexcept
