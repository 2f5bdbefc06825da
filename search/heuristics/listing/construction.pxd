cimport cython
from cpkernel.engine.heap cimport Heap
from cpkernel.engine.ints cimport Ints, i64
from search.heuristics.listing.editor cimport Editor
from search.heuristics.listing.network cimport Network
from search.heuristics.listing.plan cimport Plan
from search.heuristics.listing.scheduler cimport Scheduler

cdef i64 ABSENT, FREE, INFINITY, DISPATCHES, DEFERRALS, STEP

@cython.final
cdef class Construction:
    cdef Scheduler scheduler
    cdef Network network
    cdef Plan plan, blank
    cdef object poll
    cdef readonly object priorities
    cdef Editor editor
    cdef Ints keys, waiting, deferred, supplied
    cdef Heap heap
    cdef readonly bint can_dispatch
    @cython.locals(forced=bint, patience=i64)
    cdef int _place_all(self, bint dispatching) except -1
    cdef bint _waits(self, i64 block, bint dispatching) except -1
    cdef int _follow(self, i64 block) except -1
    @cython.locals(dropped=bint)
    cdef bint _is_flawed(self, i64 block) except -1
    cdef int _recall(self) except -1
