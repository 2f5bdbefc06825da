cimport cython
from cpkernel.engine.ints cimport Ints, i64
from scheduling.resources.batch.rule cimport BatchRule
from scheduling.resources.batch.side cimport Side
from scheduling.filtering.tasks cimport Tasks

cdef class Pairwise(BatchRule):
    cdef Ints anchors, loads
    cdef i64 count
    cdef bint filter(self, Tasks tasks) except -1
    cdef bint _is_fixed(self, Tasks tasks, i64 task) noexcept
    cdef bint _form_batches(self, Tasks tasks) except -1
    cdef bint _can_join(self, i64 task, i64 anchor) noexcept
    cdef bint _push(self, Tasks tasks, i64 task, i64 first) except -1
    @cython.locals(joins=bint)
    cdef bint _follow(self, Tasks tasks, i64 task, i64 anchor, i64 est) except -1
    cdef int _because_full(self, Tasks tasks, i64 task, i64 start) except -1
