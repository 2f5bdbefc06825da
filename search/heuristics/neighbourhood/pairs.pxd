cimport cython
from cpkernel.engine.clauses cimport Clauses
from cpkernel.engine.engine cimport Engine
from cpkernel.engine.ints cimport Ints, i64
from cpkernel.engine.trail cimport Trail
from search.learning.branching cimport Brancher
from search.heuristics.neighbourhood.keeper cimport Keeper
from search.heuristics.neighbourhood.layout cimport Column, Layout, Table

cdef i64 DECISION, FALSE, INFINITY

@cython.final
cdef class Pairs:
    cdef Engine engine
    cdef Trail trail
    cdef Layout layout
    cdef Keeper keeper
    cdef Brancher brancher
    cdef Ints flags, free, nogood
    cdef i64 used, mark
    cdef bint guided
    cpdef bint post(self, bint guided) except -1
    cpdef int retract(self) except -1
    cdef bint _post_resource(self, i64 resource) except -1
    cdef int _offer_presence(self, i64 activity) except -1
    cdef i64 _add_pair(self, i64 one_use, i64 other_use) except -1
    cdef bint _are_apart(self, i64 first_use, i64 second_use) except -1
    cdef i64 _next_flag(self) noexcept
    cdef int _imply_present(self, i64 flag, i64 one, i64 other) except -1
    cdef int _add_clause(self, i64 first, i64 second, i64 third, i64 fourth) except -1
    cdef bint _join(self, i64 flag) except -1
    cdef int _store_clause(self) except -1
