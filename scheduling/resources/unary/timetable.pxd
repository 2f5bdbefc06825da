from cpkernel.engine.ints cimport i64
from scheduling.filtering.tasks cimport Tasks
from scheduling.resources.unary.pairwise cimport Pairwise

cdef class TimeTable(Pairwise):
    cdef bint pushes(self, Tasks tasks, i64 task) noexcept
