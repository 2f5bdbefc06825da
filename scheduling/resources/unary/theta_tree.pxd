from cpkernel.engine.ints cimport Ints, i64
from scheduling.filtering.tasks cimport Tasks

cdef i64 INFINITY

cdef class ThetaTree:
    cdef i64 width, chosen_work
    cdef Ints work, ect, leaves, chosen
    cdef void clear(self, Tasks tasks) noexcept
    cdef void place(self, Tasks tasks) noexcept
    cdef void insert(self, Tasks tasks, i64 task) noexcept
    cdef i64 ect_without(self, i64 task) noexcept
    cdef int choose(self, Tasks tasks, i64 target, i64 added, i64 left_out) except -1
    cdef int because_within(self, Tasks tasks, i64 est, i64 lct) except -1
    cdef i64 chosen_lst(self, Tasks tasks) noexcept
    cdef int because_overloaded(self, Tasks tasks, i64 lct, i64 added) except -1
