cimport cython
from cpkernel.engine.ints cimport Ints, i64
from cpkernel.engine.ranking cimport Ranking

@cython.final
cdef class Links:
    cdef readonly Ints firsts, others, delays, releases
    cdef i64 ready(self, i64 operation, Ints ends) noexcept

@cython.final
cdef class Network:
    cdef readonly i64 size
    cdef readonly Links forward, backward
    cdef readonly Ints capacities, setups, first_modes, durations, machines, rows, columns, initial_setups
    cdef readonly Ints first_demands, resources, amounts, tails
    cdef i64 shortest_mode(self, i64 operation) noexcept
    cdef int sort(self, Ints keys, Ranking ranking) except -1
