cimport cython
from cpkernel.engine.ints cimport i64
from cpkernel.engine.trail cimport Trail
from cpkernel.propagators.ternary cimport Ternary

cdef i64 INFINITY, X, Y, Z

cdef class Scaling(Ternary):
    cdef int keep_below(self, i64 factor, i64 limit, i64 less) except -1

cdef class Times(Scaling):
    cdef int narrow(self) except -1

cdef class Divide(Scaling):
    cdef int narrow(self) except -1

cdef class Square(Ternary):
    cdef int narrow(self) except -1

cdef class Modulo(Ternary):
    cdef int narrow(self) except -1
    cdef int _narrow_by(self, i64 divisor) except -1

cdef i64 _times(i64 factor, i64 positive) except? -1
@cython.locals(root=i64, step=i64)
cdef i64 _root(i64 value) noexcept
