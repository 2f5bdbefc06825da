from cpkernel.engine.ints cimport i64
from scheduling.filtering.rule cimport Rule
from scheduling.filtering.tasks cimport Tasks
from scheduling.resources.unary.queued_tree cimport QueuedTree

cdef class DetectablePrecedences(Rule):
    cdef QueuedTree tree
    cdef bint filter(self, Tasks tasks) except -1
    cdef int _explain(self, Tasks tasks, i64 task, i64 est) except -1
