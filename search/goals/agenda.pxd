cimport cython
from cpkernel.engine.engine cimport Engine
from cpkernel.engine.ints cimport Ints, i64
from cpkernel.engine.trail cimport Trail

cdef i64 INFINITY

@cython.final
cdef class Agenda:
    cdef readonly Engine engine
    cdef Trail trail
    cdef list steps, owners
    cdef Ints below, choices, cuts
    cdef i64 top, kept, first, second, earlier_losses
    cdef public i64 failures, restarts, losses, ceiling_slot, ceiling
    cdef public bint repeats
    cdef readonly i64 last_failure, deadline, allowed, taken, reshaped
    cpdef int then(self, object step) except -1
    cdef object take(self)
    cpdef int fork(self, object owner, i64 first, i64 second, i64 discrepancy) except -1
    cdef object retreat(self)
    cdef int skip(self) except -1
    cdef int clear(self) except -1
    cdef bint is_late(self) except -1
    cdef int lower(self, i64 limit, i64 value) except -1
    cdef i64 cuts_at(self, i64 allowed) except -1
    cdef bint _is_allowed(self, i64 discrepancy) except -1
    cdef int _truncate(self, i64 size) except -1
