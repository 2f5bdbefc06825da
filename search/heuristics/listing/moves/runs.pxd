cimport cython
from cpkernel.engine.ints cimport Ints, i64
from search.heuristics.listing.moves.move cimport Move

cdef class RunMove(Move):
    cdef Ints run
    cdef int gather(self, i64 place, i64 count) except -1

cdef class Carry(RunMove):
    @cython.locals(backwards=bint)
    cdef bint make(self, i64 place) except -1

cdef class Reverse(RunMove):
    cdef bint make(self, i64 place) except -1
