cimport cython

@cython.final
cdef class Sets:
    cdef list parents, sizes
    cdef leader(self, item)
    cdef join(self, one, other)

@cython.final
cdef class Description:
    cdef readonly object structure
    cdef readonly list modes, setups, ways, lags, groups, clauses
    cdef readonly dict openings
    cdef readonly set due
    cdef dict _loads, _visits
    @cython.locals(sets=Sets)
    cpdef list jobs(self, order)
    cpdef point(self, point)
    cpdef bint is_whole(self, where) except -1
    cpdef bint _moves_on(self, lag) except -1
