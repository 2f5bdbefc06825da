from cpkernel.engine.ints cimport i64
from scheduling.resources.batch.rule cimport BatchRule
from scheduling.resources.batch.side cimport Side
from scheduling.filtering.tasks cimport Tasks

cdef i64 INFINITY

cdef class NotFirst(BatchRule):
    cdef bint filter(self, Tasks tasks) except -1
    cdef bint push(self, Tasks tasks, i64 task) except -1
    cdef int _explain(self, Tasks tasks, i64 task) except -1
