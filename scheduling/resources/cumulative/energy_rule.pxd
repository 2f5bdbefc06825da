cimport cython
from cpkernel.engine.engine cimport Engine
from cpkernel.engine.ints cimport Ints, i64
from scheduling.filtering.rule cimport Rule
from scheduling.filtering.tasks cimport Tasks

cdef i64 INFINITY, TRUE

cdef class EnergyRule(Rule):
    cdef Engine engine
    cdef i64 size, span, unit, capacity, capacity_slot, capacity_offset
    cdef Ints amount_slots, amount_offsets, amounts, energies, reserves, overlaps
    cdef Ints targets, begins, ends
    cdef bint filter(self, Tasks tasks) except -1
    cdef bint adjust(self, Tasks tasks) except -1
    @cython.locals(energy=i64)
    cdef bint measure(self, Tasks tasks, i64 end) except -1
    cdef i64 sure_overlap(self, Tasks tasks, i64 task, i64 begin, i64 end) noexcept
    cdef bint overload(self, Tasks tasks, i64 begin, i64 end) except -1
    cdef void propose(self, i64 task, i64 begin, i64 end, i64 most) noexcept
    cdef bint commit(self, Tasks tasks, i64 task) except -1
    cdef bint push(self, Tasks tasks, i64 task, i64 begin, i64 end, i64 most) except -1
    cdef bint follow(self, Tasks tasks, i64 task, i64 begin, i64 end, i64 most, i64 ect) except -1
    cdef int because_crowded(
        self, Tasks tasks, i64 task, i64 begin, i64 end, i64 most, i64 ect
    ) except -1
    cdef int _because_energy(
        self, Tasks tasks, i64 begin, i64 end, i64 skipped, i64 extra, i64 ect
    ) except -1
    cdef int _because_amount(self, i64 task) except -1
