"""A growable array of 64-bit integers."""

cimport cython
from cpython.mem cimport PyMem_Free, PyMem_Realloc
from libc.string cimport memcpy

from array import array

COMPILED = True


def _restored(items):
    cdef Ints made = Ints(len(items))
    cdef bytes block = items.tobytes()
    if block:
        memcpy(made.data, <char*>block, len(block))
    return made


@cython.final
cdef class Ints:
    def __init__(self, i64 size=0, i64 fill=0):
        self.resize(size, fill)

    @staticmethod
    def of(items):
        cdef Ints made = Ints()
        for item in items:
            made.push(item)
        return made

    def __reduce__(self):
        """As an array, which is copied in one go and knows its byte order."""
        return _restored, (array("q", (<char*>self.data)[: self.size * sizeof(i64)]),)

    def __dealloc__(self):
        PyMem_Free(self.data)

    cdef int reserve(self, i64 room) except -1:
        cdef void* block = NULL
        if room < (<i64>1) << 56:
            block = PyMem_Realloc(self.data, room * sizeof(i64))
        if block == NULL:
            raise MemoryError
        self.data = <long long*>block
        self.room = room

    cpdef int resize(self, i64 size, i64 fill) except -1:
        cdef i64 index
        if size > self.room:
            self.reserve(max(size, 2 * self.room))
        for index in range(self.size, size):
            self.data[index] = fill
        self.size = size

    cpdef list tolist(self):
        cdef i64 index
        return [self.data[index] for index in range(self.size)]

    cpdef i64 count_below(self, i64 value, i64 stop) noexcept:
        cdef i64 first = 0, middle
        while first < stop:
            middle = (first + stop) >> 1
            if self.data[middle] < value:
                first = middle + 1
            else:
                stop = middle
        return first
