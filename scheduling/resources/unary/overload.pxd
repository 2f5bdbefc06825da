from scheduling.filtering.rule cimport Rule
from scheduling.filtering.tasks cimport Tasks
from scheduling.resources.unary.theta_lambda_tree cimport ThetaLambdaTree

cdef class Overload(Rule):
    cdef ThetaLambdaTree tree
    cdef bint filter(self, Tasks tasks) except -1
    cpdef bint propagate(self) except -1
    cdef int _exclude(self, Tasks tasks) except -1
