cimport cython
from cpkernel.engine.ints cimport Ints, i64
from scheduling.resources.partial_order cimport PartialOrder

cdef i64 INFINITY

@cython.final
cdef class Timeline:
    cdef PartialOrder order
    cdef Ints heads
    cdef readonly object values
    cpdef list starting(self, i64 first, i64 stop)
    cpdef list absent(self)
    cpdef tuple times(self, i64 task)
    @cython.locals(row=i64)
    cpdef int set_aside(self, list rows) except -1
    @cython.locals(last=i64)
    cpdef i64 last_end(self) noexcept
    @cython.locals(before=i64, after=i64, latest=i64, earliest=i64)
    cpdef list around(self, Ints rows, i64 opening, i64 closing)
