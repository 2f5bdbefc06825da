cimport cython
from cpkernel.engine.ints cimport Ints, i64
from scheduling.resources.batch.rule cimport BatchRule
from scheduling.resources.batch.side cimport Side
from scheduling.filtering.tasks cimport Tasks

cdef class Overload(BatchRule):
    cdef Ints largest
    cpdef bint propagate(self) except -1
    @cython.locals(starting=i64, last=i64)
    cdef bint filter(self, Tasks tasks) except -1
    @cython.locals(any_undecided=bint)
    cdef bint _check_windows(self, Tasks tasks, i64 lct, i64 starting) except -1
    cdef bint _exclude(self, Tasks tasks, i64 est, i64 lct) except -1
