cimport cython
from cpkernel.engine.ints cimport i64
from scheduling.resources.unary.neighbours cimport Neighbours

cdef class FixedNeighbours(Neighbours):
    cpdef bint propagate(self) except -1
    cdef bint follow(self, i64 task, i64 before, i64 end) except -1
    @cython.locals(kept=i64)
    cdef void _merge_batches(self) noexcept
