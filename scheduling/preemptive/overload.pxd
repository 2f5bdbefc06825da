from cpkernel.engine.ints cimport Ints, i64
from scheduling.filtering.rule cimport Rule
from scheduling.filtering.tasks cimport Tasks

cdef class Overload(Rule):
    cdef Ints amounts
    cdef i64 capacity
    cdef bint filter(self, Tasks tasks) except -1
    cdef i64 _energy(self, Tasks tasks, i64 task, i64 end) noexcept
    cdef bint _fail(self, Tasks tasks, i64 first, i64 end) except -1
