from cpkernel.engine.ints cimport i64
from scheduling.resources.batch.side cimport Side
from scheduling.resources.batch.task_set cimport TaskSet
from scheduling.filtering.rule cimport Rule
from scheduling.filtering.tasks cimport Tasks

cdef class BatchRule(Rule):
    cdef Side ahead, behind, side
    cdef TaskSet omega
    cpdef bint propagate(self) except -1
    cdef bint run(self, Side side) except -1
    cdef bint push_each(self, Tasks tasks) except -1
    cdef bint push(self, Tasks tasks, i64 task) except -1
    cdef bint fail_overloaded(self, i64 est) except -1
