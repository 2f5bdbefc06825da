cimport cython
from cpkernel.engine.floats cimport Floats
from cpkernel.engine.ints cimport Ints, i64
from scheduling.resources.booking cimport Booking, Claim
from scheduling.resources.unary.booking cimport SequenceLineup
from search.heuristics.listing.formula cimport Formula
from search.heuristics.listing.neighbours cimport Neighbours
from search.heuristics.listing.network cimport Network
from search.heuristics.listing.plan cimport Plan
from search.heuristics.listing.way cimport Way
from search.heuristics.values cimport Writer

@cython.final
cdef class Remainder:
    cdef Network network
    cdef Formula formula
    cdef Writer writer, everything
    cdef readonly Ints genes, lows, highs, booked
    cdef Ints values, works, modes, taken, costs, conditions, inputs, times
    cdef Floats weights, slopes
    cdef readonly list opaque, lines
    cdef list varying, watched, sources, neighbours
    cdef set unknown
    cdef dict verdicts
    cdef readonly object variables, ample
    cdef readonly bint exact
    cdef double constant, cost, excess
    cdef i64 work
    @cython.locals(line=SequenceLineup, number=i64)
    cpdef configure(self, Plan plan)
    @cython.locals(booking=Booking, total=i64)
    cdef i64 _measure(self, list bookings) except? -1
    @cython.locals(neighbours=Neighbours)
    cdef int judge(self, Plan plan) except -1
    cdef void add_slopes(self, Floats by_task, double penalty) noexcept
    cdef void _write_genes(self, Plan plan) noexcept
    @cython.locals(way=Way, claim=Claim)
    cdef int _write(self, Plan plan) except -1
