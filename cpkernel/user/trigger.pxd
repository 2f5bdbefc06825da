cimport cython
from cpkernel.engine.engine cimport Engine
from cpkernel.engine.ints cimport Ints, i64
from cpkernel.engine.propagator cimport Propagator

cdef i64 INFINITY, TRUE

cdef class Trigger(Propagator):
    cdef Engine engine
    cdef object run
    cdef public i64 index
    cdef Ints moving, fixing, variables, reads
    cdef set known, covered
    cdef dict places
    cdef bint final
    cdef i64 reads_cell, last_call, cells
    cpdef bint propagate(self) except -1
    @cython.locals(place=i64)
    cpdef int note_read(self, i64 slot) except -1
    cdef int _add_read(self, i64 slot) except -1
    cdef bint _needs_last_call(self) noexcept
    @cython.locals(due=bint)
    cdef bint _take_events(self) except -1
    cdef bint _are_settled(self, Ints slots) noexcept
    cdef int _watch(self, i64 variable) except -1
    cdef int _watch_for_good(self, i64 slot) except -1
