from cpkernel.engine.ints cimport i64
from scheduling.resources.cumulative.energy_rule cimport EnergyRule
from scheduling.filtering.tasks cimport Tasks

cdef i64 INFINITY

cdef class TaskIntervals(EnergyRule):
    cdef bint adjust(self, Tasks tasks) except -1
    cdef int _keep_out(self, Tasks tasks, i64 begin, i64 end, i64 slack) except -1
