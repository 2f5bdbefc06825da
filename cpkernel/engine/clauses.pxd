cimport cython
from cpkernel.engine.ints cimport Ints, i64
from cpkernel.engine.ranking cimport Ranking
from cpkernel.engine.rows cimport Rows
from cpkernel.engine.trail cimport Trail

cdef i64 AUTHOR, BODY, CLAUSE, END, GLUE, USED

@cython.final
cdef class Clauses:
    cdef Trail trail
    cdef Ints pool
    cdef Rows watches
    cdef readonly i64 learned, clock
    cdef i64 add(self, Ints nogood, i64 glue) except -1
    @cython.locals(refuted=bint)
    cdef bint propagate(self, i64 slot) except -1
    cpdef int reduce(self) except -1
    cdef void truncate(self, i64 size) noexcept
    cdef void _unwatch(self, i64 slot, i64 first_dropped) noexcept
    cdef int _compact(self) except -1
    cdef bint _open_literals(self, Ints pool, i64 clause, Ints nogood) except -1
    cdef i64 _other_watch(self, i64 clause, i64 slot) noexcept
    cdef bint _move_watch(self, i64 clause) except -1
    cdef void _swap(self, i64 one, i64 other) noexcept
    cdef int _watch(self, i64 clause, i64 watched, i64 blocker) except -1
