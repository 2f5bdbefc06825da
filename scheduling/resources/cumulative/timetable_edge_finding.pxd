cimport cython
from cpkernel.engine.ints cimport Ints, i64
from scheduling.resources.cumulative.energy_rule cimport EnergyRule
from scheduling.filtering.rule cimport Rule
from scheduling.filtering.tasks cimport Tasks

cdef i64 INFINITY

cdef class TimetableEdgeFinding(EnergyRule):
    cdef bint improved, pushing
    cdef i64 count, steps
    cdef Ints free, reach, lcts, rooms, inside, adds, left, through, times, slopes, areas
    cpdef bint propagate(self) except -1
    cdef bint adjust(self, Tasks tasks) except -1
    cdef bint commit(self, Tasks tasks, i64 task) except -1
    @cython.locals(largest=i64, count=i64)
    cdef i64 _split(self, Tasks tasks) noexcept
    cdef i64 _take(self, Tasks tasks, i64 task, i64 first) noexcept
    cdef int _adjust_from(self, Tasks tasks, i64 rank, i64 first, i64 base) except -1
    cdef void _file_earlier(self, Tasks tasks, i64 rank, i64 first, i64 begin) noexcept
    @cython.locals(task=i64, most=i64)
    cdef int _try_inside_and_left(self, Tasks tasks, i64 first, i64 begin, i64 base) except -1
    @cython.locals(task=i64, most=i64)
    cdef int _try_through(self, Tasks tasks, i64 first, i64 begin, i64 base) except -1
    cdef i64 _left_add(self, Tasks tasks, i64 task, i64 begin) noexcept
    cdef int _exceed(
        self, Tasks tasks, i64 task, i64 begin, i64 end, i64 add, i64 reserve
    ) except -1
    @cython.locals(started=i64, ended=i64, last=i64, sign=i64)
    cdef void _integrate(self, Tasks tasks) noexcept
    cdef i64 _area_before(self, i64 time) noexcept
