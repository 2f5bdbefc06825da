cimport cython
from cpkernel.engine.ints cimport Ints, i64
from scheduling.resources.cumulative.parts cimport Parts

cdef i64 BUCKETS, COVERS

@cython.final
cdef class Repeats:
    cdef readonly Parts parts
    cdef readonly list found
    cdef Ints named, table
    cdef i64 count, key, max_repeats
    cdef void clear(self) noexcept
    @cython.locals(code=i64, mixed=i64)
    cdef void name(self, i64 task, i64 role) noexcept
    cdef int note(self, i64 time, i64 capacity) except -1
    cdef int _report(self, i64 capacity) except -1
