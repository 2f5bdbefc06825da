cimport cython
from cpkernel.engine.ints cimport Ints, i64
from cpkernel.engine.random cimport Random
from search.heuristics.disjunctive.links cimport Links, Points
from search.heuristics.disjunctive.open_time cimport OpenTime

cdef i64 ABSENT

@cython.final
cdef class Network:
    cdef readonly i64 size, latest, machine_count, job_count, absent, width, returns
    cdef readonly bint is_conditional
    cdef readonly Ints first_modes, groups, durations, longest, releases, earliest_ends, deadlines
    cdef readonly Ints usable, machines, rows, columns, initial_setups, setups, order, delays, finals
    cdef readonly Ints jobs, members, first_members
    cdef readonly OpenTime open_time, mirrored_time
    cdef readonly Points points
    cdef readonly Links forward, backward, incoming, outgoing
    cdef bint binds(self, i64 lag, Ints modes) noexcept
    cdef i64 gap(self, i64 lag, Ints modes) noexcept
    cdef i64 shortest_mode(self, i64 operation) noexcept
    cdef i64 random_mode(self, i64 operation, i64 otherwise, Random random) noexcept
    cdef bint is_optional(self, i64 job) noexcept
