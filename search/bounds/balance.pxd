cimport cython
from cpkernel.engine.floats cimport Floats
from cpkernel.engine.ints cimport Ints, i64

cdef double DECAY

@cython.final
cdef class Balance:
    cdef Ints task_stops, mode_stops, entries, bases, sizes
    cdef Floats weights, best, loads
    cdef i64 timed, count
    cdef readonly i64 work
    cdef double rate, value
    @cython.locals(row=i64, total=double, room=double, spread=double, mass=double, excess=double)
    cpdef int step(self) except -1
    @cython.locals(first=i64, cheapest=i64, mode=i64, place=i64, least=double, price=double)
    cdef void _load(self) noexcept
