from cpkernel.engine.ints cimport Ints, i64
from cpkernel.engine.propagator cimport Propagator
from cpkernel.engine.trail cimport Trail
from scheduling.preemptive.timetable cimport Timetable
from scheduling.filtering.tasks cimport Tasks

cdef class SureMoments(Propagator):
    cdef Timetable timetable
    cdef Tasks pieces
    cpdef bint propagate(self) except -1
    cdef i64 _run_length(self, Tasks tasks, i64 start, i64 done, i64 work) except -1
    cdef bint _fix(self, i64 piece, i64 start, i64 end) except -1
