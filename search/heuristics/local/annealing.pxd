cimport cython
from cpkernel.engine.random cimport Random
from cpkernel.engine.ints cimport Ints, i64
from search.heuristics.local.network cimport Links, Network
from search.heuristics.local.plan cimport Plan
from search.heuristics.local.sequences cimport Sequences, Side

@cython.final
cdef class Annealing:
    cdef Network network
    cdef Random random
    cdef Sequences graph
    cdef readonly Plan best
    cdef Ints operations, dues, weights, keys, path
    cdef i64 heat, length, left, cost
    cpdef int adopt(self, Plan plan) except -1
    cpdef i64 advance(self, i64 work) except -1
    @cython.locals(ends=Ints, urgencies=Ints)
    cdef Ints _urgencies(self)
    cdef int _load(self, Plan plan) except -1
    cdef i64 _cost_of(self, Plan plan) noexcept
    cdef i64 _evaluate(self, Ints ends) noexcept
    cdef void _try_move(self) except *
    cdef bint _move(self, i64 operation) noexcept
    cdef i64 _pass(self, Side side, Side other, i64 operation) noexcept
    cdef bint _reassign(self, i64 operation, i64 mode) noexcept
