from cpkernel.engine.ints cimport Ints, i64
from cpkernel.engine.propagator cimport Propagator
from cpkernel.engine.trail cimport Trail

cdef i64 INFINITY

cdef class Lookup(Propagator):
    cdef Ints slots, shifts
    cdef i64 index, offset, result
    cpdef bint propagate(self) except -1
    cdef i64 _end(self, i64 side) noexcept
    cdef i64 _least(self, i64 place, i64 side) noexcept
    cdef bint _is_below(self, i64 place, i64 side) noexcept
    cdef int _because_least(self, i64 place, i64 side, i64 value) except -1
    cdef int _because_below(self, i64 place, i64 side) except -1
    cdef bint _move_index(self, i64 side) except -1
    cdef bint _move_result(self, i64 side) except -1
    cdef bint _move_entry(self, i64 side) except -1
