cimport cython
from cpkernel.engine.ints cimport i64
from scheduling.resources.unary.booking cimport SequenceLineup
from search.heuristics.listing.scheduler cimport Scheduler

cpdef int close_gaps(Scheduler scheduler) except -1
@cython.locals(line=SequenceLineup, idle=bint)
cpdef bint put_off(Scheduler scheduler) except -1
