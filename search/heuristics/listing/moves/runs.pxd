cimport cython
from cpkernel.engine.ints cimport Ints, i64
from search.heuristics.listing.moves.move cimport Move
from search.heuristics.listing.way cimport Way

cdef i64 CANDIDATES, INFINITY, SPREAD

cdef class RunMove(Move):
    cdef Ints run
    cdef int gather(self, i64 place, i64 count) except -1
    @cython.locals(own=Way, way=Way)
    cdef i64 setup(self, i64 before, i64 after) except -1

cdef class Carry(RunMove):
    @cython.locals(backwards=bint, anchor=i64)
    cdef bint make(self, i64 place) except -1
    @cython.locals(inside=bint)
    cdef bint _is_news(self, i64 anchor, i64 place) except -1

cdef class Reverse(RunMove):
    cdef bint make(self, i64 place) except -1
