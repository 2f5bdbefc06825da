cimport cython
from cpkernel.engine.ints cimport i64
from scheduling.resources.cumulative.energy_rule cimport EnergyRule
from scheduling.filtering.tasks cimport Tasks

cdef i64 INFINITY

cdef class NotFirst(EnergyRule):
    cdef bint adjust(self, Tasks tasks) except -1
    @cython.locals(energy=i64)
    cdef bint _delay(self, Tasks tasks, i64 task) except -1
    cdef bint _may_precede(self, Tasks tasks, i64 other, i64 task) noexcept
