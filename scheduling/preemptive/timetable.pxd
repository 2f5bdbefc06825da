cimport cython
from cpkernel.engine.ints cimport Ints, i64
from scheduling.filtering.clock cimport Clock
from scheduling.filtering.rule cimport Rule
from scheduling.filtering.tasks cimport Tasks

cdef i64 INFINITY

cdef class Timetable(Rule):
    cdef Clock forward_clock, backward_clock
    cdef Ints resources, claims, amounts, elastic, rooms, left, running, sure
    cdef i64 full, first
    cdef bint filter(self, Tasks tasks) except -1
    @cython.locals(certain=bint)
    cdef void _prepare(self, Tasks tasks) noexcept
    @cython.locals(entered=i64, left=i64)
    cdef i64 _sweep(self, Tasks tasks, Clock clock, i64 work) noexcept
    cdef void _move(self, i64 task, i64 step) noexcept
    cdef int _because_until(self, Tasks tasks, i64 until) except -1
    cdef i64 end_of(self, Tasks tasks, i64 work) except? -1
