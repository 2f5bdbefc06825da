cimport cython
from cpkernel.engine.engine cimport Engine
from cpkernel.engine.ints cimport Ints, i64
from cpkernel.engine.reasons cimport Reasons
from cpkernel.engine.trail cimport Trail

cdef i64 DECISION, INFINITY

@cython.final
cdef class Analysis:
    cdef readonly Engine engine
    cdef Trail trail
    cdef Reasons reasons
    cdef Ints needs, kept, earlier, seen_levels, met
    cdef readonly Ints nogood
    cdef i64 level, first, first_of_level, open, target, steps
    cdef readonly i64 glue
    cpdef bint analyse(self) except -1
    cpdef int learn(self) except -1
    cdef int _make_room(self) except -1
    cdef i64 _entry_of(self, i64 slot, i64 value) noexcept
    cdef i64 _deepest_level(self) noexcept
    cdef i64 _resolve(self) except -1
    cdef int _take_literals(self) except -1
    cdef void _keep_strongest(self, i64 point) noexcept
    cdef int _minimise(self) except -1
    cdef bint _is_implied(self, i64 entry, i64 needed, i64 depth) except -1
    cdef int _assemble(self, i64 point) except -1
    cdef int _emit(self, i64 entry) except -1
