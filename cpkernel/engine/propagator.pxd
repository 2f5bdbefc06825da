from cpkernel.engine.ints cimport Ints, i64
from cpkernel.engine.trail cimport Trail

cdef class Propagator:
    cdef readonly Trail trail
    cdef readonly list watched
    cdef readonly i64 priority, cost, author
    cdef public bint redundant
    cdef bint follows_arcs
    cdef i64 credit
    cpdef bint propagate(self) except -1
    cpdef bint explain(self, i64 entry, i64 needed, Ints literals) except -1
