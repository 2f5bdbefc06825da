cimport cython
from cpkernel.engine.ints cimport Ints, i64
from scheduling.resources.batch.side cimport Side

@cython.final
cdef class TaskSet:
    cdef Side side
    cdef Ints members, room, families
    cdef readonly i64 size, work
    cdef i64 family_count, mask, entering, dearest_entering, leaving, dearest_leaving
    cdef void clear(self, Side side) noexcept
    cpdef void add(self, i64 task) noexcept
    cdef void gather(self, Side side, i64 est, i64 lct) noexcept
    cdef i64 work_with(self, i64 task) noexcept
    cpdef i64 setup(self) noexcept
    cpdef i64 setup_with(self, i64 family) noexcept
    cpdef i64 setup_from(self, i64 family) noexcept
    cpdef i64 setup_to(self, i64 family) noexcept
    cdef void trim(self, i64 newcomer) noexcept
    cdef int because_within(self, i64 est, i64 lct) except -1
    cdef void _add_family(self, i64 family) noexcept
