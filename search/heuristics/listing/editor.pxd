cimport cython
from cpkernel.engine.ints cimport Ints, i64
from search.heuristics.listing.network cimport Network
from search.heuristics.listing.plan cimport Plan
from search.heuristics.listing.table cimport Table

cdef i64 ABSENT, FREE

@cython.final
cdef class Editor:
    cdef Network network
    cdef Plan plan
    cdef readonly i64 first, stop
    cdef i64 stamp
    cdef Ints marks, buffer, pending
    cdef void begin(self) noexcept
    cdef void touch(self, i64 place) noexcept
    cdef i64 place_of(self, i64 task) noexcept
    cdef void put(self, i64 place, i64 block) noexcept
    cdef void wish(self, i64 task, i64 way) noexcept
    cdef void hold(self, i64 task, i64 start) noexcept
    @cython.locals(links=Table, count=i64, step=i64)
    cdef void shift(self, i64 origin, i64 target) noexcept
    cdef void rotate(self, i64 first, i64 middle, i64 stop) noexcept
    cdef void exchange(self, i64 one, i64 other) noexcept
    cdef bint is_in_order(self, i64 place) noexcept
    @cython.locals(wanted=bint, whole=bint, broken=bint)
    cpdef int switch(self, i64 task, bint present) except -1
    cdef int _switch(self, i64 task, bint present) except -1
