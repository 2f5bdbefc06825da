cimport cython
from cpkernel.engine.clauses cimport Clauses
from cpkernel.engine.engine cimport Engine
from cpkernel.engine.ints cimport Ints, i64
from cpkernel.engine.trail cimport Trail
from scheduling.resources.chaining cimport Chaining
from scheduling.resources.partial_order cimport PartialOrder
from search.heuristics.neighbourhood.fragment cimport Fragment
from search.heuristics.neighbourhood.holding cimport Holding
from search.learning.branching cimport Brancher

cdef i64 BUDGET, DECISION, FALSE, INFINITY, LEAST_REACH, MOST_REACH

@cython.final
cdef class Pairs:
    cdef Engine engine
    cdef Trail trail
    cdef Holding holding
    cdef Fragment fragment
    cdef PartialOrder order
    cdef Brancher brancher
    cdef readonly Ints flags
    cdef Ints free, nogood
    cdef readonly i64 used
    cdef i64 mark, turn
    cdef bint guided
    @cython.locals(chaining=Chaining, users=i64)
    cpdef bint post(self, bint guided) except -1
    cpdef int retract(self) except -1
    cdef int _list_free(self, Chaining chaining) except -1
    @cython.locals(earlier=i64)
    cdef int _place_among_kept(self, Chaining chaining, i64 user, i64 reach) except -1
    @cython.locals(first=i64, leads=bint)
    cdef i64 _position(self, Chaining chaining, i64 row) noexcept
    cdef int _fence(self, Chaining chaining, i64 before, i64 after, i64 free) except -1
    @cython.locals(kept=bint)
    cdef int _offer_presence(self, i64 row) except -1
    @cython.locals(certain=bint)
    cdef i64 _add_pair(self, Chaining chaining, i64 one_user, i64 other_user) except -1
    @cython.locals(leads=bint)
    cdef int _offer_order(self, i64 flag, i64 one, i64 other) except -1
    cdef int _imply_present(self, i64 flag, i64 one, i64 other) except -1
    cdef int _add_clause(self, i64 first, i64 second, i64 third, i64 fourth) except -1
    cdef bint _join(self, i64 flag) except -1
    cdef int _store_clause(self) except -1
