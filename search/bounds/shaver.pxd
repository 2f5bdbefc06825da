cimport cython
from cpkernel.engine.engine cimport Engine
from cpkernel.engine.ints cimport Ints, i64
from cpkernel.engine.trail cimport Trail

cdef i64 DECISION

@cython.final
cdef class Shaver:
    cdef Engine engine
    cdef Trail trail
    cdef i64 stop, version
    cdef Ints vouched
    cpdef bint shave(self, bint fixpoint) except -1
    cdef bint _shave_bound(self, i64 slot) except -1
    cdef bint _survives(self, i64 slot, i64 value) except -1
    cdef void _vouch(self, i64 first_entry) noexcept
