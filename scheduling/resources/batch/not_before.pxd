from cpkernel.engine.ints cimport i64
from scheduling.resources.batch.rule cimport BatchRule
from scheduling.resources.batch.side cimport Side
from scheduling.filtering.tasks cimport Tasks

cdef i64 INFINITY

cdef class NotBefore(BatchRule):
    cdef i64 critical_lct
    cdef bint filter(self, Tasks tasks) except -1
    cdef bint _push_family(self, Tasks tasks, i64 family) except -1
    cdef i64 _latest_start(self, Tasks tasks, i64 family, i64 est) noexcept
    cdef bint _push(self, Tasks tasks, i64 family, i64 stop, i64 latest) except -1
