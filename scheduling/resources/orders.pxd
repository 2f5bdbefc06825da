cimport cython
from cpkernel.engine.engine cimport Engine
from scheduling.filtering.order_flags cimport add_order_flags

@cython.final
cdef class Orders:
    cdef readonly object loader, affordable, wanted
    cdef readonly dict flags
    cdef Engine engine
    cdef dict alternatives
    cdef list intervals
    cdef _add_pair(self, first, second)
    cpdef before(self, first, second)
    cdef _add_lag(self, end, start, flag)
