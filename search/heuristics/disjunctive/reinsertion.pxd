cimport cython
from cpkernel.engine.ints cimport Ints, i64
from search.heuristics.disjunctive.insertion cimport Insertion
from search.heuristics.disjunctive.plan cimport Plan
from search.heuristics.disjunctive.walk cimport Walk

cdef class Reinsertion(Walk):
    cdef Insertion insertion
    cdef Ints jobs, loose
    cdef i64 spent(self) except -1
    @cython.locals(delayed=bint, release=i64)
    cdef Plan propose(self, i64 allowed)
    cdef int _choose_jobs(self) except -1
    cdef void _choose_modes(self, i64 job, bint present) noexcept
