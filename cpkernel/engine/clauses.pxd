cimport cython
from cpkernel.engine.ints cimport Ints, i64
from cpkernel.engine.ranking cimport Ranking
from cpkernel.engine.rows cimport Rows
from cpkernel.engine.trail cimport Trail
from cpkernel.engine.watches cimport Watches

cdef i64 AUTHOR, BODY, CLAUSE, DECISION, END, GLUE, USED

@cython.final
cdef class Clauses:
    cdef Trail trail
    cdef Ints pool
    cdef Watches watches
    cdef Rows rows
    cdef readonly i64 learned, clock
    cdef i64 add(self, Ints nogood, i64 glue) except -1
    cdef int write(self, Ints pool, Ints nogood, i64 glue) except -1
    cpdef bint adopt(self, Ints pool, bint fresh) except -1
    cdef bint propagate(self, Ints moves) except -1
    @cython.locals(refuted=bint)
    cdef inline bint _visit(self, i64 row, i64 slot, i64 old, i64 new) except -1
    cpdef int reduce(self) except -1
    cdef void truncate(self, i64 size) noexcept
    cdef void _unwatch(self, i64 watched, i64 first_dropped) noexcept
    cdef bint _open_literals(self, Ints pool, i64 clause, Ints nogood) except -1
    cdef inline i64 _other_watch(self, i64 clause, i64 slot) noexcept
    cdef bint _move_watch(self, i64 clause) except -1
    cdef inline void _swap(self, i64 one, i64 other) noexcept
    cdef int _watch(self, i64 clause, i64 watched, i64 blocker) except -1
