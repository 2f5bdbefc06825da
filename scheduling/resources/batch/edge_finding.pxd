cimport cython
from cpkernel.engine.ints cimport Ints, i64
from scheduling.resources.batch.rule cimport BatchRule
from scheduling.resources.batch.side cimport Side
from scheduling.filtering.tasks cimport Tasks

cdef i64 INFINITY

cdef class EdgeFinding(BatchRule):
    cdef Ints queues, ests, rooms, latest, ready, critical
    cdef bint filter(self, Tasks tasks) except -1
    @cython.locals(inside=bint)
    cdef bint _filter_at(self, Tasks tasks, i64 lct) except -1
    cdef void _measure(self, Tasks tasks, i64 family, i64 lct, i64 count) noexcept
    cdef bint _push(self, Tasks tasks, i64 task, i64 interval, i64 lct) except -1
    cdef int _explain(self, Tasks tasks, i64 task, i64 interval, i64 lct) except -1
