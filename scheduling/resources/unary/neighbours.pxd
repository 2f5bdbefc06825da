from cpkernel.engine.ints cimport Ints, i64
from scheduling.filtering.changeovers cimport Changeovers
from scheduling.resources.unary.placed cimport Placed

cdef i64 FALSE, INFINITY

cdef class Neighbours(Placed):
    cdef Changeovers setups
    cdef Ints relays
    cdef bint filter(self) except -1
    cdef bint _check(self) except -1
    cdef bint _push(self, i64 task, i64 index) except -1
    cdef bint follow(self, i64 task, i64 before, i64 end) except -1
    cdef i64 _relay(self, i64 before, i64 end) except -1
