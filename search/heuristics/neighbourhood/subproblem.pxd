cimport cython
from cpkernel.engine.engine cimport Engine
from cpkernel.engine.ints cimport Ints, i64
from cpkernel.engine.trail cimport Trail
from search.heuristics.neighbourhood.holding cimport Holding
from search.heuristics.neighbourhood.pairs cimport Pairs
from search.learning.branching cimport Brancher
from search.learning.learner cimport Learner

cdef i64 DECISION, EXHAUSTED, FOUND, INFINITY, PAUSED

@cython.final
cdef class Subproblem:
    cdef Engine engine
    cdef Trail trail
    cdef Holding holding
    cdef readonly Brancher brancher
    cdef Learner learner
    cdef readonly Pairs pairs
    cdef object loader, cost, seed, styles
    cdef bint ordered
    cdef Ints variables, rows, deferred, flags
    @cython.locals(late=i64)
    cdef int _defer(self) except -1
    cdef i64 _urgency(self, i64 variable) noexcept
    cdef bint _rush(self) except -1
    cdef int _style_others(self, bint thrifty) except -1
    cdef i64 _learn(self, i64 conflicts, i64 work) except -1
