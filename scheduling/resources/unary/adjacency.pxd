cimport cython
from cpkernel.engine.ints cimport Ints, i64
from cpkernel.engine.propagator cimport Propagator
from cpkernel.engine.trail cimport Trail
from scheduling.filtering.changeovers cimport Changeovers
from scheduling.filtering.tasks cimport Tasks

cdef i64 INFINITY

cdef class Adjacency(Propagator):
    cdef Tasks tasks
    cdef Changeovers touching
    cdef Ints table, rows, supports, ends, starts, leaders
    cpdef bint propagate(self) except -1
    @cython.locals(lasting=bint)
    cdef int _load(self) except -1
    @cython.locals(passed=i64, first=i64, second=i64, third=i64)
    cdef void _find_leaders(self) noexcept
    cdef bint _ends_later(self, i64 task, i64 other) noexcept
    cdef i64 _between(self, i64 case, i64 task) noexcept
    cdef bint _is_too_early(self, i64 case, i64 task) except -1
    cdef bint _is_possible(self, i64 case, i64 task) except -1
    cdef int _because_impossible(self, i64 case, i64 task) except -1
    cdef int _because_not_before(self, i64 one, i64 other) except -1
    cdef i64 _value(self, i64 row, i64 case) noexcept
    cdef bint _fits(self, i64 row, i64 case) noexcept
    @cython.locals(case=i64)
    cdef bint _bound(self, i64 row, i64 side) except -1
    cdef bint _decide_presence(self, i64 row) except -1
    cdef bint _can_be_present(self, i64 row) except -1
