cimport cython
from cpkernel.engine.analysis cimport Analysis
from cpkernel.engine.engine cimport Engine
from cpkernel.engine.ints cimport Ints, i64
from cpkernel.engine.trail cimport Trail
from search.learning.branching cimport Brancher
from search.learning.shared_clauses cimport SharedClauses

cdef i64 EXHAUSTED, FOUND, PAUSED, REFUTED

@cython.final
cdef class Learner:
    cdef readonly Engine engine
    cdef Trail trail
    cdef public Brancher brancher
    cdef Analysis analysis
    cdef Ints assumptions
    cdef readonly i64 glue, levels
    cdef public SharedClauses shared
    cdef public object audit
    cpdef int assume(self, list literals) except -1
    cpdef i64 search(self, i64 conflicts, i64 work) except -1
