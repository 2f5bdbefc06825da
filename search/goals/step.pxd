from cpkernel.engine.ints cimport i64
from cpkernel.engine.trail cimport Trail
from search.goals.agenda cimport Agenda

cdef i64 DECISION

cdef class Step:
    cdef readonly Agenda agenda
    cdef readonly Trail trail
    cdef public bint trusted
    cdef public Step successor
    cpdef void run(self) except *
    cpdef void resume(self, i64 first, i64 second) except *
    cpdef int fork(self, i64 first, i64 second) except -1
    cpdef int decide(self, i64 slot, i64 value) except -1
    cpdef int decide_flag(self, i64 flag) except -1
    cpdef int lose(self) except -1
