cimport cython
from cpkernel.engine.ints cimport Ints, i64

@cython.final
cdef class Lists:
    cdef readonly Ints firsts, items

@cython.final
cdef class Units:
    cdef readonly i64 count
    cdef readonly Ints of_row, heads, options, dates, job_of, lags
    cdef readonly Lists rows, wholes, links, jobs, users
