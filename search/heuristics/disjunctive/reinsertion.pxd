from cpkernel.engine.ints cimport Ints, i64
from search.heuristics.disjunctive.cooling cimport Cooling
from search.heuristics.disjunctive.insertion cimport Insertion
from search.heuristics.disjunctive.method cimport Method
from search.heuristics.disjunctive.plan cimport Plan

cdef i64 INFINITY

cdef class Reinsertion(Method):
    cdef Insertion insertion
    cdef Cooling cooling
    cdef Plan current
    cdef Ints loose, jobs
    cdef i64 count
    cpdef int adopt(self, Plan plan) except -1
    cpdef i64 advance(self, i64 work) except -1
    cdef bint _try_move(self) except -1
    cdef int _choose_jobs(self) except -1
    cdef bint _is_optional(self, i64 job) noexcept
    cdef void _mark(self, i64 value) noexcept
    cdef void _loosen(self, i64 job, bint present) noexcept
