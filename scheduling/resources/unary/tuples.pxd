from cpkernel.engine.ints cimport Ints, i64
from scheduling.filtering.tasks cimport Tasks
from scheduling.resources.unary.unranked cimport InputOutput

cdef class Tuples(InputOutput):
    cdef Ints clique
    cdef bint filter(self, Tasks tasks) except -1
    cdef bint _filter_all_but(self, Tasks tasks, i64 skipped) except -1
    cdef bint _filter_triple(self, Tasks tasks, i64 first, i64 second, i64 third) except -1
