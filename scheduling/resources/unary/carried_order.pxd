from cpkernel.engine.ints cimport i64
from cpkernel.engine.propagator cimport Propagator
from scheduling.filtering.round_limit cimport RoundLimit
from scheduling.filtering.tasks cimport Tasks
from scheduling.resources.unary.theta_tree cimport ThetaTree

cdef class CarriedOrder(Propagator):
    cdef Tasks first, first_mirrored, second, second_mirrored
    cdef ThetaTree tree
    cdef RoundLimit rounds
    cdef bint pruning
    cpdef bint propagate(self) except -1
    cdef bint _carry(self, Tasks source, Tasks target) except -1
    cdef int _explain(self, Tasks source, Tasks target, i64 pair, i64 est) except -1
