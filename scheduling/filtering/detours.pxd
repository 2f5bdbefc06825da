cimport cython
from cpkernel.engine.ints cimport Ints, i64

@cython.locals(before=i64, gained=bint)
cpdef bint allow_detours(Ints paths, i64 width, i64 middle, i64 stay, i64 longest) except -1
