cimport cython
from cpkernel.engine.engine cimport Engine
from cpkernel.engine.ints cimport Ints, i64
from scheduling.filtering.tasks cimport Tasks

@cython.final
cdef class Lattice:
    cdef Engine engine
    cdef Tasks tasks
    cdef readonly Ints x, y, est, lct, work, size, left, right
    cdef Ints nodes, works, following, waiting
    @cython.locals(work=i64)
    cpdef int build(self) except -1
    @cython.locals(earlier=bint)
    cpdef i64 area(self, i64 node, i64 task) except -1
    cpdef bint contains(self, i64 node, i64 task) except -1
    cdef bint has_room(self, i64 node, i64 task) noexcept
    cdef int _clear(self) except -1
    cdef void _offer(self, i64 cell, i64 work, i64 size) noexcept
    cdef int _add(self, i64 cell, i64 size) except -1
    cdef i64 _son(self, i64 cell, i64 est, i64 lct) except -2
    cdef inline bint _is_within(self, i64 task, i64 est, i64 lct) noexcept
    cdef inline i64 _node_of(self, i64 cell) noexcept
