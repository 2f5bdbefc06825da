from cpkernel.engine.ints cimport Ints, i64
from scheduling.filtering.rule cimport Rule
from scheduling.filtering.tasks cimport Tasks
from scheduling.filtering.changeovers cimport Changeovers

cdef class Pairwise(Rule):
    cdef Changeovers setups
    cdef i64 longest
    cdef Ints others
    cdef bint filter(self, Tasks tasks) except -1
    cdef bint pushes(self, Tasks tasks, i64 task) noexcept
    cdef bint _push(self, Tasks tasks, i64 task, i64 first) except -1
    cdef inline i64 _gap(self, Tasks tasks, i64 before, i64 after) noexcept
