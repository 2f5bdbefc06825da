cimport cython

cpdef bint is_own(str module) except -1
cdef bint _is_inner(str module) except -1

@cython.final
cdef class Sources:
    cdef list _constraints, _lines, _codes
    cdef dict _known
