cimport cython
from cpkernel.engine.ints cimport i64
from search.heuristics.listing.moves.move cimport Move

cdef class Shift(Move):
    cdef bint make(self, i64 place) except -1

cdef class Overtake(Move):
    @cython.locals(origin=i64, target=i64)
    cdef bint make(self, i64 place) except -1

cdef class Swap(Move):
    cdef bint make(self, i64 place) except -1

cdef class Reinsert(Move):
    cdef bint make(self, i64 place) except -1

cdef class Reorder(Move):
    @cython.locals(moved=bint)
    cdef bint make(self, i64 place) except -1
