from cpkernel.engine.ints cimport i64
from search.heuristics.listing.moves.move cimport Move

cdef i64 MAX_SHIFTED

cdef class JobMove(Move):
    cdef i64 job_at(self, i64 place) noexcept
    cdef i64 size_of(self, i64 job) noexcept
    cdef i64 place_in(self, i64 job, i64 index) noexcept

cdef class JobShift(JobMove):
    cdef bint make(self, i64 place) except -1

cdef class JobSwap(JobMove):
    cdef bint make(self, i64 place) except -1
    cdef int _trade_machines(self, i64 first, i64 second) except -1

cdef class JobInsert(JobMove):
    cdef bint make(self, i64 place) except -1
    cdef i64 _edge(self, i64 place, i64 step) noexcept
    cdef bint _is_in_order(self) noexcept
