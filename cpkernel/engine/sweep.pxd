cimport cython
from cpkernel.engine.arcs cimport Arcs
from cpkernel.engine.ints cimport Ints, i64
from cpkernel.engine.trail cimport Trail

cdef i64 ARC, EAGER, INFINITY, LAZY

@cython.final
cdef class Sweep:
    cdef Trail trail
    cdef Arcs arcs
    cdef Ints visits, stack, finished
    cdef i64 walk, patience
    cdef bint run(self, i64 head) except -1
    cdef i64 _last_arc(self, i64 slot) noexcept
    cdef bint _check_ancestors(self, i64 slot, i64 first_walk) except -1
    cdef bint _refute_cycle(self, i64 start) except -1
    cdef int _visit_descendants(self, i64 root) except -1
    cdef int _enter(self, i64 slot) except -1
