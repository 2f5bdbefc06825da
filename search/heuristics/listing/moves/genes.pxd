cimport cython
from cpkernel.engine.ints cimport Ints, i64
from search.heuristics.listing.moves.move cimport Move
from search.heuristics.listing.way cimport Way

cdef i64 ABSENT

cdef class GeneMove(Move):
    cdef Ints tasks
    cdef bint suits(self, i64 task) except -1
    cdef i64 pick(self, i64 place) except -1
    cdef i64 offset(self, i64 most) noexcept

cdef class Reassign(GeneMove):
    cdef bint suits(self, i64 task) except -1
    cdef bint make(self, i64 place) except -1
    @cython.locals(one=Way, other=Way)
    cdef bint _reassign(self, i64 task) except -1
    cdef i64 _other(self, i64 task, i64 first, i64 stop) noexcept

cdef class Switch(GeneMove):
    cdef bint suits(self, i64 task) except -1
    cdef bint make(self, i64 place) except -1

cdef class Hold(GeneMove):
    cdef bint suits(self, i64 task) except -1
    cdef bint make(self, i64 place) except -1

cdef class Stretch(GeneMove):
    @cython.locals(way=Way)
    cdef bint suits(self, i64 task) except -1
    @cython.locals(way=Way)
    cdef bint make(self, i64 place) except -1

cdef class Set(GeneMove):
    cdef bint suits(self, i64 task) except -1
    cdef bint make(self, i64 place) except -1
    cdef bint _change(self, i64 index) except -1
