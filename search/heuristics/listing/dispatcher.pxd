cimport cython
from cpkernel.engine.floats cimport Floats
from cpkernel.engine.heap cimport Heap
from cpkernel.engine.ints cimport Ints, i64
from search.heuristics.listing.construction cimport Construction
from search.heuristics.listing.editor cimport Editor
from search.heuristics.listing.fitting cimport Fitting
from search.heuristics.listing.network cimport Network
from search.heuristics.listing.plan cimport Plan
from search.heuristics.listing.scheduler cimport Scheduler
from search.heuristics.listing.way cimport Way

cdef i64 INFINITY, STEP, TRIES
cdef double GRAIN

@cython.final
cdef class Dispatcher:
    cdef Construction construction
    cdef Scheduler scheduler
    cdef Network network
    cdef Plan plan
    cdef Fitting fitting
    cdef Editor editor
    cdef Ints keys, waiting
    cdef Heap heap
    cdef Floats lengths, tails, log_lengths, log_tails, log_weights, dues, offsets, dates
    cdef double unit, slope, fuss
    @cython.locals(scale=double, short=double, near=double, lead=double)
    cdef int _weigh(self, object policy) except -1
    @cython.locals(tries=i64, polled=i64, is_new=bint)
    cpdef int run(self, object policy) except -1
    @cython.locals(start=i64, key=double, task=i64, way=Way, is_span=bint, top=i64)
    cdef bint _waits(self, i64 block) except -1
    cdef int _let_in(self, i64 block) except -1
