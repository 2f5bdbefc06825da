cimport cython
from cpkernel.engine.ints cimport i64
from cpkernel.engine.random cimport Random
from search.heuristics.listing.editor cimport Editor
from search.heuristics.listing.network cimport Network
from search.heuristics.listing.plan cimport Plan
from search.heuristics.listing.trial cimport Trial
from search.heuristics.listing.way cimport Way

cdef i64 FREE

cdef class Move:
    cdef Trial trial
    cdef Editor editor
    cdef Random random
    cdef Network network
    cdef Plan plan
    cdef i64 scale
    cdef bint steers
    cdef bint make(self, i64 place) except -1
    @cython.locals(bits=i64, least=i64)
    cdef i64 distance(self, i64 most) noexcept
    cdef i64 stride(self, i64 most) noexcept
    cdef i64 near(self, i64 place) noexcept
    cdef i64 task_at(self, i64 place) noexcept
    cdef i64 critical_task(self, i64 place) noexcept
    @cython.locals(way=Way)
    cdef i64 machine_of(self, i64 task) except -2
    @cython.locals(way=Way)
    cdef bint send_to(self, i64 task, i64 machine) except -1
    cdef void free(self, i64 place) noexcept
