from cpkernel.engine.ints cimport Ints, i64

cdef i64 INFINITY

cdef class Curve:
    cdef i64 lowest(self, i64 x, i64 sign) noexcept
    cdef i64 corner(self, i64 x, i64 step) noexcept
    cpdef i64 least(self, i64 low, i64 high, i64 sign) noexcept
    cdef i64 first_below(self, i64 x, i64 step, i64 sign, i64 level) noexcept

cdef class Polyline(Curve):
    cdef Ints xs, ys, rises, runs
    cdef readonly i64 steepest
    cdef i64 last
    cpdef i64 at(self, i64 x) noexcept
    cdef i64 lowest(self, i64 x, i64 sign) noexcept
    cdef i64 corner(self, i64 x, i64 step) noexcept
    cdef i64 _locate(self, i64 x) noexcept
