cimport cython
from cpkernel.engine.ints cimport i64
from search.goals.machine cimport Machine
from search.goals.ranking cimport RankFirst

cdef i64 DECISION

cdef class NonInsertable(RankFirst):
    cdef i64 pairs, code
    cdef bint leads
    cpdef void run(self) except *
    cpdef void resume(self, i64 first, i64 second) except *
    cdef void _scan(self, Machine machine) except *
    cdef i64 _count_open(self, Machine machine, i64 task) noexcept
    cdef void _sweep(self, Machine machine, i64 task, i64 opener) noexcept
    @cython.locals(inside=bint)
    cdef int _order(self, Machine machine, i64 code, bint leads) except -1
