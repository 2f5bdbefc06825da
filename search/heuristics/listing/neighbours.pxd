cimport cython
from cpkernel.engine.ints cimport Ints, i64
from scheduling.resources.unary.booking cimport SequenceLineup
from search.heuristics.listing.formula cimport Formula

@cython.final
cdef class Neighbours:
    cdef SequenceLineup lineup
    cdef Ints table, rows
    @cython.locals(end=i64, apart=i64)
    cdef void write(self, Formula formula) noexcept
