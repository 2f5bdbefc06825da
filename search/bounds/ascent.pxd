cimport cython
from cpkernel.engine.floats cimport Floats
from cpkernel.engine.ints cimport Ints, i64

cdef double NOVELTY, GROWTH, SHRINKING
cdef i64 PATIENCE

@cython.final
cdef class Ascent:
    cdef readonly i64 size, lowest, highest, value, steps, failures
    cdef readonly double length
    cdef Ints trial, best
    cdef Floats slopes, direction
    @cython.locals(novelty=double, moved=double)
    cdef int note(self, i64 value) except -1
    @cython.locals(agreement=double)
    cdef void _keep(self) noexcept
