from cpkernel.engine.ints cimport Ints, i64
from scheduling.filtering.tasks cimport Tasks
from search.goals.step cimport Step

cdef i64 DECISION, INFINITY

cdef class SetTimes(Step):
    cdef Tasks tasks
    cdef bint dominant, eager
    cdef Ints postponed
    cpdef void run(self) except *
    cpdef void resume(self, i64 first, i64 second) except *
    cdef i64 _due(self, i64 task) noexcept
    cdef bint _is_fixed(self, i64 task) noexcept
    cdef int _schedule(self, i64 task) except -1
