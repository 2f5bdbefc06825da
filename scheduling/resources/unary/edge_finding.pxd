from cpkernel.engine.ints cimport i64
from scheduling.filtering.rule cimport Rule
from scheduling.filtering.tasks cimport Tasks
from scheduling.resources.unary.screen cimport Screen
from scheduling.resources.unary.theta_lambda_tree cimport ThetaLambdaTree

cdef class EdgeFinding(Rule):
    cdef ThetaLambdaTree tree
    cdef Screen screen, mirrored_screen
    cpdef bint propagate(self) except -1
    cdef bint filter(self, Tasks tasks) except -1
    cdef bint follow(self, Tasks tasks, i64 task, i64 lct) except -1
    cdef int _explain(self, Tasks tasks, i64 task, i64 lct) except -1
