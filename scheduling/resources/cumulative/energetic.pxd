from cpkernel.engine.ints cimport Ints, i64
from cpkernel.engine.ranking cimport Ranking
from scheduling.resources.cumulative.energy_rule cimport EnergyRule
from scheduling.filtering.tasks cimport Tasks

cdef class Energetic(EnergyRule):
    cdef Ints openings, closings, points
    cdef Ranking by_point
    cdef bint adjust(self, Tasks tasks) except -1
    cdef int _collect(self, Ints early, Ints late, Ints distinct) except -1
    cdef bint _weigh_centred(self, Tasks tasks, i64 task) except -1
    cdef bint _weigh(self, Tasks tasks, i64 begin, i64 end) except -1
