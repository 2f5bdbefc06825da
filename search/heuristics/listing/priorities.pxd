cimport cython
from cpkernel.engine.ints cimport Ints, i64
from search.heuristics.listing.network cimport Network
from search.heuristics.listing.table cimport Table

cdef i64 FAR, PASSES

@cython.final
cdef class Priorities:
    cdef Network network
    cdef readonly list weights, heads, tails, latest, dues
    @cython.locals(paths=Ints, changed=bint)
    cdef list _longest(self, list bases, Table lags, i64 step)
    cdef bint _relax(self, Ints paths, Table lags, i64 step, i64 task) noexcept
