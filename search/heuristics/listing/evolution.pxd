cimport cython
from cpkernel.engine.ints cimport Ints, i64
from cpkernel.engine.random cimport Random
from search.heuristics.listing.justification cimport Justification
from search.heuristics.listing.network cimport Network
from search.heuristics.listing.plan cimport Plan
from search.heuristics.listing.scheduler cimport Scheduler

cdef i64 FREE, MOST_ROOM, PATIENCE

@cython.final
cdef class Evolution:
    cdef Scheduler scheduler
    cdef Network network
    cdef Plan plan, model
    cdef readonly Plan best
    cdef readonly list members
    cdef Random random
    cdef Justification justification
    cdef Ints tails, keys
    cdef i64 room, born, stalled
    cpdef int run(self, i64 work) except -1
    @cython.locals(rival=Plan, member=Plan, better=bint)
    cpdef bint admit(self) except -1
    cdef Plan _pick(self)
    cdef int _invent(self, i64 noise) except -1
    cdef int _cross(self, Plan father, Plan mother) except -1
    cdef void _draw_way(self, i64 task) noexcept
