from cpkernel.engine.ints cimport Ints, i64
from scheduling.filtering.changeovers cimport Changeovers
from scheduling.resources.unary.placed cimport Placed

cdef class SetupBounds(Placed):
    cdef Changeovers setups
    cdef i64 total
    cdef Ints counted, entered
    cdef bint filter(self) except -1
    cdef bint _raise_by_presence(self, i64 least) except -1
    cdef bint _set(self, i64 slot, i64 value) except -1
