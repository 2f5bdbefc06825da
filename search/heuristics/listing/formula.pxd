cimport cython
from cpkernel.engine.floats cimport Floats
from cpkernel.engine.ints cimport Ints, i64
from cpkernel.propagators.polyline cimport Polyline

cdef i64 INPUT, VARIABLE, STORE, SUM, POSITIVE, ZERO, NONZERO, ALL, ANY, NOT, XOR, FAR
cdef i64 MAXIMUM, MINIMUM, ABSOLUTE, PRODUCT, QUOTIENT, REMAINDER, ELEMENT, FALLBACK, PIECEWISE

@cython.final
cdef class Formula:
    cdef readonly Ints nodes, operands, results, distances
    cdef readonly list inputs, kept, lines
    cdef readonly dict numbers
    cpdef void run(self, Ints values) noexcept
    cdef void differentiate(self, Floats slopes) noexcept
    @cython.locals(total=i64)
    cdef i64 _sum(self, i64 first, i64 stop) noexcept
    @cython.locals(line=Polyline)
    cdef i64 _on_line(self, i64 number, i64 x) noexcept
    cdef i64 _compare(self, i64 code, i64 difference, i64 node) noexcept
    @cython.locals(total=i64)
    cdef i64 _connect(self, i64 code, i64 first, i64 stop, i64 node) noexcept
    cdef i64 _apply(self, i64 code, i64 first, i64 stop) noexcept
