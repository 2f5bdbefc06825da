cimport cython
from cpkernel.engine.ints cimport Ints, i64
from cpkernel.engine.trail cimport Trail
from scheduling.filtering.tasks cimport Tasks

cdef i64 DECISION, FALSE, INFINITY

@cython.final
cdef class Machine:
    cdef Trail trail
    cdef readonly Tasks tasks
    cdef i64 size, ranked
    cdef Ints flags, order, barred
    cdef i64 before(self, i64 first, i64 second) noexcept
    cdef bint is_open(self, i64 one, i64 other) noexcept
    cdef i64 slack(self) noexcept
    cdef bint can_be_first(self, i64 task) noexcept
    cdef int rank_first(self, i64 task) except -1
    cdef int rank_not_first(self, i64 task) except -1
