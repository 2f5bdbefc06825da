from cpkernel.engine.ints cimport Ints, i64
from cpkernel.engine.propagator cimport Propagator
from scheduling.resources.energy.usage cimport Usage
from scheduling.filtering.round_limit cimport RoundLimit

cdef i64 FALSE, NOTHING, START, DURATION, AMOUNT, NOTE

cdef class BudgetRule(Propagator):
    cdef Usage usage
    cdef RoundLimit rounds
    cdef i64 low, last, width, budget, reserve
    cdef Ints entries, notes, overlaps, named
    cdef bint focus(self, i64 low, i64 high, i64 width, i64 budget, i64 reserve) except -1
    cdef bint fit(self, i64 task) except -1
    cpdef bint explain(self, i64 entry, i64 needed, Ints literals) except -1
    cdef bint _delay(self, i64 task, i64 allowed) except -1
    cdef int _note(self, i64 kind, i64 task, i64 first, i64 last) except -1
    cdef void _assume(self, i64 kind, i64 task, i64 entry, i64 needed) noexcept
    cdef int _give_up_excess(self, i64 budget) except -1
    cdef int _cite(
        self, i64 task, i64 assumed, i64 low, i64 high, i64 overlap, bint row, Ints literals
    ) except -1
