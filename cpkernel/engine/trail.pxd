cimport cython
from cpkernel.engine.ints cimport Ints, i64

cdef i64 DECISION, LISTED, ROOM, SCOPE, TRUE

@cython.final
cdef class Trail:
    cdef readonly Ints bounds, guards, cells, slots, olds, news, reasons, levels
    cdef Ints latest, previous, listed, saved, marks
    cdef readonly i64 size, level, conflict, running
    cdef i64 opened
    cdef public i64 author, base
    cdef public bint learning
    cdef readonly bint explaining
    cdef i64 add_variable(self, i64 low, i64 high, i64 guard) except -1
    cpdef i64 bound(self, i64 slot) noexcept
    cpdef i64 guard(self, i64 slot) noexcept
    cpdef bint holds(self, i64 flag) noexcept
    cpdef bint is_settled(self, i64 slot) noexcept
    cpdef bint tighten(self, i64 slot, i64 value, i64 reason) except -1
    cdef bint tighten_all(self, Ints deductions, i64 size) except -1
    cpdef bint set_flag(self, i64 flag, i64 reason) except -1
    cpdef bint refute(self, i64 slot, i64 value, i64 reason) except -1
    cpdef int because(self, i64 slot, i64 value) except -1
    cpdef int because_bound(self, i64 slot) except -1
    cpdef int because_flag(self, i64 flag) except -1
    cpdef int because_relative(self, i64 slot, i64 offset) except -1
    cpdef bint deduce(self, i64 slot, i64 value) except -1
    cpdef bint deduce_flag(self, i64 flag) except -1
    cpdef bint fail(self) except -1
    cpdef bint infer(self, i64 slot, i64 value) except -1
    cpdef i64 add_cell(self, i64 value) except -1
    cpdef i64 cell(self, i64 cell) noexcept
    cpdef int set_cell(self, i64 cell, i64 value) except -1
    cdef int push(self) except -1
    cdef i64 end_of(self, i64 level) noexcept
    cdef void backtrack(self, i64 level) noexcept
    cdef bint is_crowded(self) noexcept
    cpdef int condense(self) except -1
    @cython.locals(count=i64)
    cdef int list_moves(self, i64 first, i64 stop, Ints moves) except -1
    cdef void _forget(self) noexcept
    cdef int _merge_entries(self) except -1
    cdef i64 _list_decisions(self, i64 stop) except -1
    cdef int _merge_saved(self) except -1
    cpdef i64 bound_before(self, i64 slot, i64 entry) noexcept
    cdef bint _cross(self, i64 slot, i64 guard, i64 reason) except -1
    cdef int _record(self, i64 slot, i64 value, i64 reason) except -1
    cdef int _grow(self, i64 room) except -1
