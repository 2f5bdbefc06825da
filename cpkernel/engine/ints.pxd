cimport cython
from libc.stdint cimport int64_t

ctypedef int64_t i64

cdef extern from *:
    """
    #ifdef __GNUC__
    #define cpkernel_prefetch(address) __builtin_prefetch(address)
    #else
    #define cpkernel_prefetch(address) ((void)0)
    #endif
    """
    void cpkernel_prefetch(const void* address)

@cython.final
cdef class Ints:
    cdef long long* data  # as C tells this type from i64, a store leaves fields in registers
    cdef readonly i64 size
    cdef i64 room
    cdef int reserve(self, i64 room) except -1
    cpdef int resize(self, i64 size, i64 fill) except -1
    cpdef list tolist(self)
    cpdef i64 count_below(self, i64 value, i64 stop) noexcept

    cdef inline int push(self, i64 value) except -1:
        if self.size == self.room:
            self.reserve(2 * self.room + 8)
        self.data[self.size] = value
        self.size += 1

    cdef inline i64 pop(self) noexcept:
        self.size -= 1
        return self.data[self.size]

    cdef inline void prefetch(self, i64 index) noexcept:
        cpkernel_prefetch(self.data + index)
