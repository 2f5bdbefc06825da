cimport cython
from cpkernel.engine.arcs cimport Arcs
from cpkernel.engine.random cimport Random
from cpkernel.engine.engine cimport Engine
from cpkernel.engine.ints cimport Ints, i64
from cpkernel.engine.trail cimport Trail
from cpkernel.engine.heap cimport Heap

cdef i64 DECISION, EARLIEST, EARLY, FREE, HIGH, INFINITY

@cython.final
cdef class Brancher:
    cdef Engine engine
    cdef Trail trail
    cdef Random random
    cdef Heap heap
    cdef Ints activities, splits, targets, popped, choices, styles, variables
    cdef i64 increment, lengths, measured, popped_cell, open_cell, rushed_cell
    cdef bint rushing
    cdef public bint contrary, choosing, faithful
    cpdef int reset(self) except -1
    cpdef int add_choice(self, i64 flag, i64 first, i64 second, i64 first_length, i64 second_length) except -1
    cdef bint decide(self) except -1
    cdef void bump(self, Ints literals) noexcept
    cpdef void follow(self) noexcept
    @cython.locals(holds=bint)
    cpdef void aim_at(self, Ints values) noexcept
    cdef bint _decide_choice(self) except -1
    cdef inline void _swap_choices(self, i64 one, i64 other) noexcept
    cdef inline i64 _slack(self, i64 place, i64 swapped) noexcept
    cdef bint _are_present(self, i64 flag, i64 first, i64 second) noexcept
    @cython.locals(earlier=bint)
    cdef i64 _side(self, i64 place) noexcept
    cdef bint _rush(self) except -1
    cdef i64 _next_variable(self) except -2
    cdef int _split(self, i64 slot) except -1
