cimport cython

@cython.final
cdef class Folding:
    cdef readonly list tasks, chains, twins, unfolded
    cdef readonly dict presences
    cdef dict _definitions
    cdef set _folded
    cdef bint _is_plain(self, alternative, counts, int depth) except -1
    cdef _add_task(self, activity, definition)
    cdef _add_modes(self, task, tuple chain, definition)
