cimport cython
from cpkernel.engine.floats cimport Floats
from cpkernel.engine.ints cimport Ints, i64
from search.heuristics.listing.network cimport Network
from search.heuristics.listing.table cimport Table

cdef i64 LINEAR, HINGE, STEP

@cython.final
cdef class Objective:
    cdef Network network
    cdef readonly list scales, rest
    cdef readonly object metering
    cdef readonly double makespan, rate
    cdef public bint reads_all
    cdef Floats weights
    cdef Table terms
    cdef readonly Ints waits, targets, read
    cdef double pay(self, i64 task, Ints live, Ints times) noexcept
    cdef double slope(self, i64 task, Ints live, Ints times, bint steps) noexcept
    cdef inline bint _exists(self, i64 place, Ints live) noexcept
    cdef inline i64 _argument(self, i64 row, Ints times) noexcept
