from cpkernel.engine.ints cimport i64
from scheduling.filtering.rule cimport Rule
from scheduling.filtering.tasks cimport Tasks
from scheduling.resources.unary.queued_tree cimport QueuedTree

cdef class NotLast(Rule):
    cdef QueuedTree tree
    cdef bint filter(self, Tasks tasks) except -1
    cdef i64 _explain(self, Tasks tasks, i64 task) except? -1
