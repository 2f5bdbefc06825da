cimport cython
from cpkernel.engine.engine cimport Engine
from cpkernel.engine.ints cimport Ints, i64
from cpkernel.engine.propagator cimport Propagator

cdef i64 INFINITY, TRUE

cdef class Trigger(Propagator):
    cdef Engine engine
    cdef object run
    cdef public i64 index
    cdef Ints moving, fixing, variables
    cdef set known, covered
    cdef bint needs_last_call
    cdef i64 last_call, cells
    cpdef bint propagate(self) except -1
    cpdef int note_read(self, i64 slot) except -1
    @cython.locals(due=bint)
    cdef bint _take_events(self) except -1
    cdef bint _is_settled(self) noexcept
    cdef int _watch(self, i64 variable) except -1
    cdef int _watch_for_good(self, i64 slot) except -1
