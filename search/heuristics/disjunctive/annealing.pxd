cimport cython
from cpkernel.engine.ints cimport Ints, i64
from search.heuristics.disjunctive.cooling cimport Cooling
from search.heuristics.disjunctive.method cimport Method
from search.heuristics.disjunctive.plan cimport Plan, copy
from search.heuristics.disjunctive.sequences cimport Sequences
from search.heuristics.disjunctive.side cimport Side

cdef i64 INFINITY, REACH

cdef class Annealing(Method):
    cdef Sequences graph
    cdef Cooling cooling
    cdef Plan current
    cdef Ints watched, path, ends, tails, readies, rests
    cdef bint waits
    cdef i64 effort, cost, excess
    cpdef int adopt(self, Plan plan) except -1
    @cython.locals(done=i64)
    cpdef i64 advance(self, i64 work) except -1
    cdef void _load(self) noexcept
    cdef void _accept(self, i64 cost) noexcept
    cdef i64 _end(self, i64 operation) noexcept
    cdef i64 _evaluate(self) noexcept
    cdef void _wait(self) noexcept
    cdef bint _try_move(self) except -1
    @cython.locals(place=i64)
    cdef i64 _held_by_machine(self, Side side) noexcept
    @cython.locals(is_priced=bint)
    cdef Side _find_path(self)
    cdef Side _any_operation(self)
    cdef i64 _worst_final(self) noexcept
    cdef i64 _nearest(self, i64 operation, i64 mode) noexcept
    cdef bint _try(self, i64 operation, i64 mode, i64 before) except -1
