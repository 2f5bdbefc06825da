cimport cython
from cpkernel.engine.arcs cimport Arcs
from cpkernel.engine.clauses cimport Clauses
from cpkernel.engine.ints cimport Ints, i64
from cpkernel.engine.propagator cimport Propagator
from cpkernel.engine.queue cimport Queue
from cpkernel.engine.rows cimport Rows
from cpkernel.engine.sweep cimport Sweep
from cpkernel.engine.trail cimport Trail

cdef i64 UNRATIONED, SUSPENDED, DECISION, TRUE, WAVE

@cython.final
cdef class Engine:
    cdef readonly Trail trail
    cdef readonly Arcs arcs
    cdef Sweep sweep
    cdef readonly Clauses clauses
    cdef readonly Queue queue
    cdef readonly list propagators
    cdef Rows watchers, scopes
    cdef Ints temporaries, arc_followers, moves
    cdef bint arcs_changed
    cdef i64 head, next_poll, simplified
    cdef public object poll, alarm
    cdef readonly i64 work
    cdef public i64 rationing, patience, propagations, decisions
    cpdef i64 add_variable(self, i64 low, i64 high, i64 guard) except -1
    cpdef bint add_arc(self, i64 source, i64 target, i64 delay, i64 flag, bint vetoes) except -1
    cpdef int add_lag(self, i64 before, i64 after, i64 delay, i64 flag) except -1
    cpdef int add_nogood(self, list literals) except -1
    cpdef i64 add_propagator(self, Propagator propagator) except -1
    cpdef int extend_scope(self, i64 propagator, i64 slot) except -1
    cpdef int push(self) except -1
    cpdef bint decide(self, i64 slot, i64 value) except -1
    cpdef int backtrack(self, i64 level) except -1
    cpdef void simplify(self) noexcept
    cpdef int spend(self, i64 work) except -1
    @cython.locals(changes=i64, limit=i64)
    cpdef bint propagate(self) except -1
    cdef bint _follow_entries(self) except -1
    cdef inline bint _follow_arcs(self, i64 stop) except -1
    cdef void _wake_arc_followers(self, i64 start) noexcept
    @cython.locals(count=i64)
    cdef inline void _wake(self) noexcept
    @cython.locals(propagator=Propagator)
    cdef bint _run(self, i64 index) except -1
    cdef bint _run_if_paying(self, Propagator propagator, i64 index) except -1
    cdef bint _call(self, Propagator propagator, i64 index) except -1
    cdef int _note_temporary(self, i64 is_arc) except -1
    cdef int _remove_temporary(self) except -1
