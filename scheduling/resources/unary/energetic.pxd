from cpkernel.engine.ints cimport i64
from scheduling.filtering.tasks cimport Tasks
from scheduling.resources.unary.costly cimport CostlyRule

cdef class Energetic(CostlyRule):
    cdef bint filter(self, Tasks tasks) except -1
    cdef i64 bound(self, Tasks tasks, i64 task, i64 other) noexcept
    cdef i64 energy(self, Tasks tasks, i64 start, i64 end, i64 one, i64 other) noexcept
    cdef inline i64 _wait(self, Tasks tasks, i64 task, i64 until) noexcept
