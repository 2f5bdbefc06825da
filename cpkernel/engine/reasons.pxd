cimport cython
from cpkernel.engine.arcs cimport Arcs
from cpkernel.engine.clauses cimport Clauses
from cpkernel.engine.engine cimport Engine
from cpkernel.engine.ints cimport Ints, i64
from cpkernel.engine.propagator cimport Propagator
from cpkernel.engine.trail cimport Trail

cdef i64 ARC, AUTHOR, BODY, CLAUSE, END, LISTED, SCOPE, TRUE, USED, VETO

@cython.final
cdef class Reasons:
    cdef Engine engine
    cdef Trail trail
    cdef Arcs arcs
    cdef Clauses clauses
    cdef Ints literals
    @cython.locals(propagator=Propagator)
    cdef int explain(self, i64 entry, i64 needed) except -1
    cdef int explain_conflict(self) except -1
    cdef void note_use(self, i64 entry) noexcept
    cpdef list premises(self, i64 entry, i64 needed)
    cpdef i64 author(self, i64 entry) except -2
    cdef int _explain_veto(self, i64 entry, i64 arc) except -1
    cdef int _explain_scope(self, i64 entry, i64 propagator) except -1
    cdef int _add_flag(self, i64 flag) except -1
    cdef int _add(self, i64 slot, i64 value) except -1
