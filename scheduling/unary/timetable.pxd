from cpkernel.engine.ints cimport i64
from scheduling.tasks cimport Tasks
from scheduling.unary.pairwise cimport Pairwise

cdef class TimeTable(Pairwise):
    cdef bint pushes(self, Tasks tasks, i64 task) noexcept
