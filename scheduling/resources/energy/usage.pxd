cimport cython
from cpkernel.engine.ints cimport Ints, i64
from cpkernel.engine.trail cimport Trail
from scheduling.filtering.views cimport Views

@cython.final
cdef class Usage:
    cdef readonly Trail trail
    cdef readonly i64 size
    cdef readonly list watched
    cdef readonly Views start, end, duration, present, amount
    cdef Ints ect, lst, length, rate
    cdef void load(self, i64 entry) noexcept
    cdef i64 overlap(self, i64 task, i64 low, i64 high, i64 width) noexcept
    cdef i64 work(self, i64 task, i64 low, i64 width) noexcept
