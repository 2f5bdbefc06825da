cimport cython
from cpkernel.engine.ints cimport i64
from scheduling.filtering.tasks cimport Tasks
from scheduling.resources.unary.theta_tree cimport ThetaTree

@cython.final
cdef class QueuedTree(ThetaTree):
    cdef i64 queued, latest
    cdef void restart(self, Tasks tasks) noexcept
    cdef void advance(self, Tasks tasks, i64 time) noexcept
