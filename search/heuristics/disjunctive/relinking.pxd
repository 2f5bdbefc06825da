cimport cython
from cpkernel.engine.ints cimport i64
from search.heuristics.disjunctive.method cimport Method
from search.heuristics.disjunctive.plan cimport Plan
from search.heuristics.disjunctive.pool cimport Pool
from search.heuristics.disjunctive.tabu cimport Tabu

cdef class Relinking(Method):
    cdef readonly Tabu tabu
    cdef readonly Pool pool
    cdef Plan start
    cdef i64 episodes
    cpdef int adopt(self, Plan plan) except -1
    cpdef i64 advance(self, i64 work) except -1
    cdef i64 _target(self) noexcept
    cdef i64 _radius(self) noexcept
    cdef int _begin_episode(self) except -1
    cdef void _blend(self, Plan one, Plan other, i64 share, i64 noise) noexcept
