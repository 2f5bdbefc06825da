from cpkernel.engine.engine cimport Engine
from cpkernel.engine.ints cimport Ints, i64
from cpkernel.engine.propagator cimport Propagator
from scheduling.patience cimport Patience
from scheduling.tasks cimport Tasks
from scheduling.unary.closure cimport Closure

cdef i64 INFINITY

cdef class PrecedenceGraph(Propagator):
    cdef Engine engine
    cdef Closure forward, backward
    cdef Ints chosen
    cdef Patience patience
    cpdef bint propagate(self) except -1
    cdef bint _filter(self, Closure closure) except -1
    cdef bint _push(self, Closure closure, i64 task) except -1
    cdef int _explain(self, Closure closure, i64 task, i64 work) except -1
