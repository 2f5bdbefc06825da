cimport cython
from cpkernel.engine.ints cimport Ints, i64

@cython.final
cdef class Changeovers:
    cdef readonly i64 origin, count, longest
    cdef readonly bint exact
    cdef readonly Ints kinds
    cdef Ints matrix, paths, entries, leads
    cdef dict listed
    cpdef i64 direct(self, i64 before, i64 after) except -1
    cpdef i64 least(self, i64 before, i64 after) noexcept
    cpdef i64 lead(self, i64 task) noexcept
    cpdef i64 entry(self, i64 task) noexcept
    @cython.locals(members=Ints, stays=Ints, entry=i64, lead=i64, instants=i64)
    cdef int _tabulate(self, Ints durations) except -1
