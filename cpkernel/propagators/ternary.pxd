from cpkernel.engine.ints cimport Ints, i64
from cpkernel.engine.propagator cimport Propagator
from cpkernel.engine.trail cimport Trail

cdef i64 FALSE, INFINITY, X, Y, Z

cdef class Ternary(Propagator):
    cdef Ints slots, offsets, floors, given, box, hull
    cdef bint total, odd
    cdef int narrow(self) except -1
    cdef void lift(self, i64 side, i64 value) noexcept
    cdef bint is_empty(self) noexcept
    cpdef bint propagate(self) except -1
    cpdef bint explain(self, i64 entry, i64 needed, Ints literals) except -1
    cdef bint _implies(self, i64 slot, i64 value) except -1
    cdef bint _find_hull(self) except -1
    cdef int _add_case(self, i64 negative, bint zero) except -1
