from cpkernel.engine.ints cimport i64
from scheduling.filtering.tasks cimport Tasks
from scheduling.resources.unary.energetic cimport Energetic

cdef class IteratedEnergetic(Energetic):
    cdef i64 bound(self, Tasks tasks, i64 task, i64 other) noexcept
    cdef i64 _distance(self, Tasks tasks, i64 before, i64 after) noexcept
