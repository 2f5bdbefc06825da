cimport cython
from cpkernel.engine.ints cimport Ints, i64

cdef i64 INFINITY, RUNNING, SIZE, STEP, TASKS, TIME

@cython.final
cdef class Cutsets:
    cdef i64 count, rows, place, depth, target, last_step
    cdef readonly i64 work, bound
    cdef Ints lengths, heads, tails, befores, capacities, amounts, bits
    cdef Ints layer, following, steps, buckets, next_buckets, ends, starts, free, loads
    cpdef bint search(self, i64 work) except -1
    cdef int _next_layer(self) except -1
    @cython.locals(end=i64)
    cdef int _extend(self, i64 state) except -1
    cdef int _keep(self, i64 state) except -1
    @cython.locals(rank=i64, task=i64)
    cdef void _measure_room(self, i64 state) noexcept
    @cython.locals(soonest=i64, last=i64, start=i64)
    cdef i64 _find_starts(self, i64 state) noexcept
    cdef inline bint _fits(self, i64 task, i64 ended) noexcept
    @cython.locals(left=i64, row=i64)
    cdef bint _has_time(self, i64 state, i64 now) noexcept
    @cython.locals(first=i64, deadline=i64)
    cdef int _branch(self, i64 state) except -1
    cdef bint _survives(self, i64 state, i64 soonest) except -1
    @cython.locals(waiting=bint, place=i64)
    cdef i64 _start(self, i64 state, i64 task) except -1
    @cython.locals(other=i64, earlier=i64)
    cdef bint _file(self, i64 made) except -1
    @cython.locals(place=i64, theirs=i64, end=i64)
    cdef bint _dominates(self, Ints layer, i64 one, i64 other, i64 soonest) noexcept
