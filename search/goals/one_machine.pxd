cimport cython
from cpkernel.engine.ints cimport i64
from search.goals.agenda cimport Agenda
from search.goals.machine cimport Machine

cdef i64 INFINITY

@cython.final
cdef class OneMachineProblems:
    cdef Agenda agenda, inner
    cdef list machines, steps
    @cython.locals(machine=Machine, index=i64, best=i64, most=i64)
    cpdef i64 hardest(self) except -2
    cdef bint _may_have_order(self, i64 index) except -1
