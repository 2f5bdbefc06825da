cimport cython

@cython.locals(finished=list, stack=list)
cdef list _search(root, list links, list seen)
