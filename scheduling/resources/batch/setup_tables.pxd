cimport cython
from cpkernel.engine.ints cimport Ints, i64

cdef i64 INFINITY

@cython.final
cdef class SetupTables:
    cdef readonly i64 count, longest
    cdef readonly bint tabled
    cdef readonly Ints least, starting, ending
    cdef Ints matrix, entering, leaving
    cpdef i64 between(self, i64 before, i64 after) noexcept
    cdef void _find_cheapest(self) noexcept
    @cython.locals(rest=i64, first=i64, last=i64, place=i64)
    cdef void _tabulate(self, i64 families) noexcept
