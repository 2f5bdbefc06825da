from cpkernel.engine.ints cimport Ints, i64
from scheduling.resources.batch.rule cimport BatchRule
from scheduling.resources.batch.side cimport Side
from scheduling.filtering.tasks cimport Tasks

cdef i64 ORIGIN

cdef class Neighbours(BatchRule):
    cdef Ints given, initial
    cpdef bint propagate(self) except -1
    cdef bint filter(self, Tasks tasks) except -1
    cdef bint push(self, Tasks tasks, i64 task) except -1
    cdef bint _wait(self, Tasks tasks, i64 first, i64 task, i64 direct) except -1
    cdef bint _is_third(self, i64 first, i64 other, i64 task) noexcept
    cdef bint _can_part(self, Tasks tasks, i64 first, i64 other, i64 task) noexcept
    cdef i64 _detour(self, Tasks tasks, i64 first, i64 other, i64 task) noexcept
    cdef int _explain(self, Tasks tasks, i64 first, i64 task, i64 est) except -1
