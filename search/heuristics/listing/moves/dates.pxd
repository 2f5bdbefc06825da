cimport cython
from cpkernel.engine.ints cimport Ints, i64
from cpkernel.propagators.polyline cimport Polyline
from search.heuristics.listing.moves.genes cimport GeneMove
from search.heuristics.listing.moves.move cimport Move
from search.heuristics.listing.way cimport Way

cdef i64 FREE, INFINITY, MAX_CARRIED

cdef class TariffMove(GeneMove):
    cdef list curves
    cdef Ints signs
    cdef bint suits(self, i64 task) except -1
    @cython.locals(whole=bint, step=i64, index=i64)
    cdef int carry(self, i64 task, i64 start, i64 hold) except -1
    @cython.locals(step=i64)
    cdef int _carry_block(self, i64 block, i64 delay) except -1
    cdef i64 _start_at(self, i64 place) noexcept

cdef class Bargain(TariffMove):
    @cython.locals(way=Way, curve=Polyline)
    cdef bint make(self, i64 place) except -1

cdef class Trade(TariffMove):
    cdef bint make(self, i64 place) except -1

cdef class Reopen(Move):
    cdef list moves
    cdef i64 count, reach
    @cython.locals(move=Move)
    cdef bint make(self, i64 place) except -1
