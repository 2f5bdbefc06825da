cimport cython
from cpkernel.engine.engine cimport Engine
from cpkernel.engine.ints cimport i64
from search.goals.agenda cimport Agenda
from search.goals.step cimport Step

cdef i64 DECISION

@cython.final
cdef class DepthFirst:
    cdef Agenda agenda
    cdef Engine engine
    cdef i64 level
    cdef bint at_leaf
    cpdef bint next(self) except -1
    @cython.locals(step=Step)
    cdef bint _dive(self) except -1
    @cython.locals(step=Step)
    cdef bint _backtrack(self) except -1
    cdef int _impose_ceiling(self) except -1
