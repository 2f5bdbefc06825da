cimport cython
from cpkernel.engine.arcs cimport Arcs
from cpkernel.engine.ints cimport Ints, i64
from cpkernel.engine.rows cimport Rows
from cpkernel.engine.trail cimport Trail
from scheduling.filtering.tasks cimport Tasks

cdef i64 TRUE

@cython.final
cdef class Closure:
    cdef Tasks tasks
    cdef Arcs arcs
    cdef Trail trail
    cdef Ints stated, starting, towards, flags, reached
    cdef Rows predecessors
    cdef int load(self) except -1
    cdef int search(self, i64 target) except -1
    cdef int because_precedes(self, i64 task) except -1
    cdef int _read_arcs(self, i64 task) except -1
    cdef int _add(self, i64 before, i64 after, i64 flag) except -1
