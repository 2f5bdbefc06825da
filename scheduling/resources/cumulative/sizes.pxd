cimport cython
from cpkernel.engine.ints cimport i64
from cpkernel.engine.propagator cimport Propagator
from scheduling.resources.cumulative.parts cimport Parts
from scheduling.resources.cumulative.profile cimport Profile

cdef class Sizes(Propagator):
    cdef Profile profile
    cdef Parts parts
    cdef i64 most_room
    cpdef bint propagate(self) except -1
    cdef bint _raise_capacity(self) except -1
    cdef bint _fit_part(self, i64 task) except -1
    cdef bint _fit_window(self, i64 task) except -1
    cdef bint _shorten(self, i64 task) except -1
    @cython.locals(longest=i64)
    cdef i64 _longest_gap(self, i64 task, i64 amount) noexcept
    cdef int _because_gaps(self, i64 task, i64 room) except -1
    cdef i64 _room(self, i64 task, i64 segment) noexcept
    cdef i64 _most_amount(self, i64 task) noexcept
    cdef bint _lower_amount(self, i64 task, i64 most) except -1
