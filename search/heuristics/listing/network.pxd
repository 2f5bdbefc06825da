cimport cython
from cpkernel.engine.ints cimport Ints, i64
from search.heuristics.listing.table cimport Table

@cython.final
cdef class Network:
    cdef readonly object structure, catalogue, appending
    cdef readonly double total_length
    cdef readonly list ways, bookings
    cdef readonly i64 size, count, fixed
    cdef readonly bint exact
    cdef readonly Ints first_ways, optional, lengths, modal, blocks, jobs
    cdef readonly Table parts, clauses, incoming, outgoing, members, successors, predecessors, job_blocks
