cimport cython
from cpkernel.engine.ints cimport Ints, i64
from cpkernel.engine.rows cimport Rows
from cpkernel.engine.trail cimport Trail

cdef i64 MAX_BANDS

@cython.final
cdef class Watches:
    cdef Rows rows
    cdef Ints layouts, met
    cdef int add_slot(self) except -1
    cdef inline i64 row(self, i64 slot, i64 value) noexcept
    @cython.locals(bands=i64, shift=i64)
    cdef int clear(self, Ints bounds) except -1
    cdef int _lay_out(self, i64 bands, i64 origin, i64 shift) except -1
    @cython.locals(count=i64)
    cdef i64 meet(self, Trail trail, Ints moves) except -1
