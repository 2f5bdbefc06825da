cimport cython
from cpkernel.engine.ints cimport i64
from search.goals.machine cimport Machine
from search.goals.step cimport Step

cdef i64 DECISION, INFINITY

cdef class RankFirst(Step):
    cdef list machines
    cdef public object choose
    cdef i64 current
    @cython.locals(machine=Machine)
    cpdef void run(self) except *
    @cython.locals(machine=Machine)
    cpdef void resume(self, i64 first, i64 second) except *
    @cython.locals(machine=Machine, best=i64)
    cdef i64 _choose_machine(self) except -2
    @cython.locals(machine=Machine, best=i64)
    cdef i64 _tightest(self) except -2
    cdef bint _is_sooner(self, Machine machine, i64 task, i64 other) noexcept
