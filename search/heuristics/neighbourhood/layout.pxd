cimport cython
from cpkernel.engine.ints cimport Ints, i64
from scheduling.filtering.changeovers cimport Changeovers

@cython.final
cdef class Table:
    cdef readonly Ints firsts, items

@cython.final
cdef class Column:
    cdef readonly Ints slots, offsets, values
    cdef void read(self, Ints bounds) noexcept

@cython.final
cdef class Layout:
    cdef readonly Column starts, ends, presences, amounts, others
    cdef readonly Table linked, users
    cdef readonly Ints units, leaders
    cdef Ints unary, batched, resources
    cdef list changeovers
    cpdef void read(self, Ints bounds) noexcept
    @cython.locals(changeovers=Changeovers)
    cdef i64 gap(self, i64 first_use, i64 second_use) except -1
