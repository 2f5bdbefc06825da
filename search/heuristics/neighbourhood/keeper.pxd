cimport cython
from cpkernel.engine.engine cimport Engine
from cpkernel.engine.ints cimport Ints, i64
from cpkernel.engine.ranking cimport Ranking
from cpkernel.engine.trail cimport Trail
from search.heuristics.neighbourhood.fragment cimport Fragment
from search.heuristics.neighbourhood.layout cimport Column, Layout, Table

cdef i64 DECISION, TRUE

@cython.final
cdef class Keeper:
    cdef Engine engine
    cdef Trail trail
    cdef readonly Layout layout
    cdef Fragment fragment
    cdef Ranking ranking
    cdef Ints keys, uses, chain, holders
    cpdef int keep(self, bint pinned) except -1
    cpdef int keep_others(self, i64 freed) except -1
    cdef bint is_free(self, i64 activity) noexcept
    cdef int list_kept(self, i64 resource) except -1
    cdef int add_arc(self, i64 first_use, i64 second_use, i64 flag) except -1
    cdef int _take_over(self, i64 use) except -1
    cdef int _join_or_follow(self, i64 last_use, i64 use) except -1
    cdef int _fix(self, Column column, i64 row) except -1
