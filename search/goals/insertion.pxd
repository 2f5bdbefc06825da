cimport cython
from cpkernel.engine.ints cimport i64
from scheduling.resources.unary.task_intervals cimport Lattice
from search.goals.machine cimport Machine
from search.goals.ranking cimport RankFirst

cdef i64 AROUND, DECISION

cdef class NonInsertable(RankFirst):
    cdef list lattices
    cdef i64 largest, node, task
    @cython.locals(lattice=Lattice, leads=bint, chosen=i64)
    cpdef void run(self) except *
    @cython.locals(lattice=Lattice)
    cpdef void resume(self, i64 first, i64 second) except *
    cdef bint _search(self, Machine machine, Lattice lattice) except -1
    @cython.locals(count=i64)
    cdef i64 _count_open(self, Machine machine, Lattice lattice, i64 node, i64 task) except -1
    cdef int _order(self, Machine machine, Lattice lattice, i64 node, i64 task, bint leads) except -1
