cimport cython
from cpkernel.engine.ints cimport Ints, i64
from search.heuristics.disjunctive.network cimport Network

@cython.final
cdef class Chains:
    cdef readonly Network network
    cdef readonly Ints modes, owners, earlier, later, firsts, lasts
    cdef void clear(self) noexcept
    cdef i64 visit(self, i64 seat) noexcept
    cdef i64 machine(self, i64 seat) noexcept
    cdef i64 setup(self, i64 before, i64 after) noexcept
    @cython.locals(total=i64)
    cdef i64 setup_cost(self, Ints prices) noexcept
    cdef void append(self, i64 operation) noexcept
    cdef void insert(self, i64 seat, i64 before) noexcept
    cdef void remove(self, i64 seat) noexcept
    cdef void _link(self, i64 machine, i64 before, i64 after) noexcept
