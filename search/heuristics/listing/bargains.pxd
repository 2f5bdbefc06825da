cimport cython
from cpkernel.engine.ints cimport Ints, i64
from cpkernel.propagators.polyline cimport Polyline
from search.heuristics.listing.network cimport Network
from search.heuristics.listing.plan cimport Plan
from search.heuristics.listing.scheduler cimport Scheduler

cdef i64 ABSENT, FREE, INFINITY, CORNERS

@cython.final
cdef class Bargains:
    cdef Scheduler scheduler
    cdef Network network
    cdef Plan plan
    cdef list curves, weights
    cdef Ints heads, dues, keys
    @cython.locals(start=i64, price=i64, best=i64, paid_now=i64)
    cdef int _hold(self, i64 task) except -1
    @cython.locals(curve=Polyline)
    cdef list _starts(self, i64 task)
    @cython.locals(curve=Polyline)
    cdef i64 _price(self, i64 task, i64 start) except? -1
