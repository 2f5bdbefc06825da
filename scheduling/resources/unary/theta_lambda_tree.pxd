cimport cython
from cpkernel.engine.ints cimport Ints, i64
from scheduling.filtering.tasks cimport Tasks
from scheduling.resources.unary.theta_tree cimport ThetaTree

cdef i64 INFINITY

@cython.final
cdef class ThetaLambdaTree(ThetaTree):
    cdef Ints gray_work, gray_ect
    cdef void fill(self, Tasks tasks) noexcept
    cdef void make_gray(self, i64 task) noexcept
    cdef void remove(self, i64 task) noexcept
    @cython.locals(for_work=bint)
    cdef i64 responsible(self, Tasks tasks) noexcept
    cdef inline void _refresh(self, i64 node) noexcept
