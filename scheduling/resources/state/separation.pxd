from cpkernel.engine.ints cimport Ints, i64
from cpkernel.engine.propagator cimport Propagator
from cpkernel.engine.ranking cimport Ranking
from scheduling.resources.state.transitions cimport Transitions
from scheduling.filtering.views cimport Views

cdef i64 INFINITY

cdef class Separation(Propagator):
    cdef i64 size
    cdef bint mirrored
    cdef Views start, end, present
    cdef Transitions transitions
    cdef Ints states, lst, ranked_lst, leaders, firsts, reach, witnesses
    cdef Ranking by_lst
    cpdef bint propagate(self) except -1
    cdef int _rank_present(self) except -1
    cdef bint _push(self, i64 stay) except -1
    cdef i64 _leader_before(self, i64 run, i64 time) noexcept
    cdef bint _follow(self, i64 first, i64 second) except -1
    cdef bint _follow_directly(self, i64 first, i64 second) except -1
    cdef bint _is_third(self, i64 middle, i64 first, i64 second) noexcept
    cdef bint _can_follow(self, i64 first, i64 middle) noexcept
    cdef int _because_precedes(self, i64 first, i64 second) except -1
    cdef int _because_no_detour(self, i64 first, i64 second, i64 est) except -1
    cdef i64 _least(self, i64 first, i64 second) noexcept
    cdef i64 _direct(self, i64 first, i64 second) noexcept
