cimport cython
from cpkernel.engine.ints cimport Ints, i64
from cpkernel.propagators.polyline cimport Polyline
from scheduling.filtering.clock cimport Clock
from scheduling.resources.booking cimport Booking, Claim
from scheduling.resources.unary.booking cimport SequenceLineup

cdef class Meter(Booking):
    cdef double exchange
    cdef i64 price(self, Claim claim, i64 start, i64 end, bint booked) except? -1
    cdef i64 earliest(self, Claim claim, i64 start, i64 length, i64 end) except -1
    cdef i64 book(self, Claim claim, i64 start, i64 end) except? -1
    cdef int release(self, Claim claim, i64 start, i64 end) except -1
    cdef int settle(self) except -1

cdef class TariffMeter(Meter):
    cdef Polyline surcharge
    cdef Clock clock
    cdef i64 final
    cdef i64 price(self, Claim claim, i64 start, i64 end, bint booked) except? -1

cdef class NeighbourMeter(Meter):
    cdef SequenceLineup lineup
    cdef Ints classes, prices
    cdef i64 count
    cdef i64 price(self, Claim claim, i64 start, i64 end, bint booked) except? -1
    cdef i64 between(self, i64 before, i64 after) noexcept
