cimport cython
from cpkernel.engine.floats cimport Floats
from cpkernel.engine.ints cimport Ints, i64
from cpkernel.engine.random cimport Random
from search.heuristics.listing.bandit cimport Bandit
from search.heuristics.listing.editor cimport Editor
from search.heuristics.listing.moves.move cimport Move
from search.heuristics.listing.network cimport Network
from search.heuristics.listing.plan cimport Plan
from search.heuristics.listing.scheduler cimport Scheduler
from search.heuristics.listing.trial cimport Trial

cdef i64 ACCEPTED, REJECTED, QUANTILES, REVIEW, AFAR, ASTRAY, AUDIT, LEAD
cdef double LOST, STEERING

@cython.final
cdef class Annealing:
    cdef Scheduler scheduler
    cdef Network network
    cdef Random random
    cdef Editor editor
    cdef readonly Trial trial
    cdef readonly Plan best
    cdef readonly list every, moves
    cdef readonly Bandit kinds, scales
    cdef Floats quantiles
    cdef Ints keys, idle
    cdef public double share, temperature, grain
    cdef double pace
    cdef public bint sorts
    cdef readonly i64 cursor, count, astray, sorted_at
    @cython.locals(move=Move)
    cpdef int run(self, i64 work) except -1
    cdef int _go_on_from(self, Plan plan) except -1
    @cython.locals(auditing=bint)
    cdef double _try(self, bint steering) except -1
    @cython.locals(plain=bint, due=bint)
    cdef int _review(self) except -1
    cdef int _go_to_flaw(self) except -1
