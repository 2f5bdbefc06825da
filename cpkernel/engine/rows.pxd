cimport cython
from cpkernel.engine.ints cimport Ints, i64

@cython.final
cdef class Rows:
    cdef Ints pool, starts, sizes, rooms
    cdef int resize(self, i64 rows) except -1
    cdef i64 extend(self, i64 row, i64 count) except -1
    cdef int push(self, i64 row, i64 value) except -1
    cdef int clear(self) except -1
    @cython.locals(is_last=bint, new=i64, room=i64)
    cdef int _enlarge(self, i64 row, i64 count) except -1
