cimport cython
from cpkernel.engine.ints cimport Ints, i64
from search.bounds.ascent cimport Ascent

cdef double SHARP
cdef i64 INFINITY, LINEAR, HINGE, NODE, WAY

@cython.final
cdef class Pricing:
    cdef readonly i64 origin, width, cells, scale, rows, work
    cdef double blur
    cdef readonly Ascent ascent
    cdef Ints supplies, ceilings, nodes, ways, uses, pieces, children, totals, changes
    cdef Ints base, costs, arrivals, choices, stairs, stair_stops, placed
    @cython.locals(value=i64, node=i64)
    cpdef int step(self) except -1
    @cython.locals(used=i64, cell=i64)
    cdef int _measure(self, i64 row) except -1
    @cython.locals(rate=double, mean=double, cell=i64)
    cdef void _smooth(self, i64 row) noexcept
    cdef int _inherit(self, Pricing coarser) except -1
    @cython.locals(worth=i64)
    cdef i64 _add_up_prices(self) except? -1
    @cython.locals(first=i64, last=i64, way=i64, piece=i64, reach=i64, least=i64, cell=i64)
    cdef int _plan(self, i64 node) except -1
    @cython.locals(cell=i64, place=i64, stair=i64, before=i64, reached=i64)
    cdef i64 _gather(self, i64 node, i64 first, i64 last) noexcept
    @cython.locals(cell=i64, time=i64)
    cdef void _add_piece(self, i64 node, i64 piece, i64 first, i64 last) noexcept
    @cython.locals(cell=i64, use=i64, arrival=i64)
    cdef i64 _try_way(self, i64 way, i64 first) noexcept
    @cython.locals(use=i64, limit=i64)
    cdef i64 _place(self, i64 node) except? -1
