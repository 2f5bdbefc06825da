cimport cython
from cpkernel.engine.engine cimport Engine
from cpkernel.engine.ints cimport Ints, i64
from scheduling.resources.batch.setup_tables cimport SetupTables
from scheduling.filtering.tasks cimport Tasks

cdef i64 FALSE

@cython.final
cdef class Side:
    cdef readonly Engine engine
    cdef readonly Tasks tasks
    cdef readonly Ints family, amount, duration, orders
    cdef readonly i64 capacity, reach
    cdef readonly SetupTables setups
    cpdef int set_order(self, i64 first, i64 second, i64 flag) except -1
    cpdef i64 order(self, i64 first, i64 second) noexcept
    cpdef i64 setup(self, i64 first, i64 second) noexcept
    cpdef bint are_compatible(self, i64 one, i64 other) noexcept
    cdef i64 gap(self, i64 first, i64 second) noexcept
    cdef bint precedes(self, i64 first, i64 second) noexcept
    cdef int because_precedes(self, i64 first, i64 second) except -1
