cimport cython
from cpkernel.engine.ints cimport Ints, i64
from cpkernel.engine.ranking cimport Ranking
from cpkernel.engine.trail cimport Trail

@cython.final
cdef class Tasks:
    cdef readonly Trail trail
    cdef readonly i64 size
    cdef readonly list watched
    cdef i64 undecided
    cdef Ints start_slots, start_offsets, end_slots, end_offsets
    cdef Ints duration_slots, duration_offsets
    cdef readonly Ints flags
    cdef Ints est, lct, ect, lst, duration, present, absent
    cdef Ranking by_est, by_lct, by_ect, by_lst
    cdef void load(self) noexcept
    cdef int because_est(self, i64 task, i64 value) except -1
    cdef int because_lct(self, i64 task, i64 value) except -1
    cdef int because_est_relative(self, i64 task, i64 raised, i64 delta) except -1
    cdef int because_lct_relative(self, i64 task, i64 lowered, i64 delta) except -1
    cdef int because_duration(self, i64 task) except -1
    cdef int because_runs(self, i64 task) except -1
    cdef bint raise_est(self, i64 task, i64 value) except -1
    cdef bint lower_lct(self, i64 task, i64 value) except -1
    cdef bint exclude(self, i64 task) except -1
    cdef bint infer_est(self, i64 task, i64 value) except -1
    cdef bint infer_lct(self, i64 task, i64 value) except -1
    cdef bint infer_absent(self, i64 task) except -1
