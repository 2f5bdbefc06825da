from cpkernel.engine.engine cimport Engine
from cpkernel.engine.ints cimport Ints, i64
from cpkernel.engine.propagator cimport Propagator
from scheduling.filtering.round_limit cimport RoundLimit
from scheduling.filtering.tasks cimport Tasks
from scheduling.resources.unary.closure cimport Closure

cdef i64 INFINITY

cdef class PrecedenceGraph(Propagator):
    cdef Engine engine
    cdef Closure forward, backward
    cdef Ints chosen
    cdef RoundLimit rounds
    cpdef bint propagate(self) except -1
    cdef bint _filter(self, Closure closure) except -1
    cdef bint _push(self, Closure closure, i64 task) except -1
    cdef int _explain(self, Closure closure, i64 task, i64 work) except -1
