cimport cython
from cpkernel.engine.engine cimport Engine
from cpkernel.engine.ints cimport Ints, i64
from cpkernel.engine.trail cimport Trail
from search.learning.events.simplex cimport Simplex

@cython.final
cdef class Program:
    cdef Engine engine
    cdef Trail trail
    cdef readonly Simplex simplex
    cdef Ints slots, box, sides, starts, flags, waiting
    cdef readonly dict columns
    cdef list rows, magnitudes
    cdef set known
    cdef readonly bint solved
    cdef bint sound
    cdef readonly double margin
    cpdef bint solve(self) except -1
    cdef bint _run(self) except -1
    cdef int _take_arcs(self) except -1
    @cython.locals(row=i64, weight=i64)
    cdef int _set_sides(self) except -1
    cdef bint _is_in_force(self, i64 row) noexcept
    @cython.locals(least=object, excess=object, weight=object, rise=object, spared=object)
    cdef bint _confirm(self) except -1
