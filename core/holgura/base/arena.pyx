"""Memory that lives as long as its owner."""

cimport cython
from libc.stdint cimport int64_t, uintptr_t


cdef enum:
    ALIGNMENT = 32
    FIRST_BLOCK_BYTES = 1 << 11


@cython.final
cdef class Arena:
    def __cinit__(self):
        self.blocks = []

    cdef void* take(self, int64_t count, int64_t item_size) except NULL:
        cdef int64_t wanted = (max(1, count * item_size) + ALIGNMENT - 1) & -ALIGNMENT
        cdef bytearray block
        if wanted > self.spare_bytes:
            # Blocks start small, because an arena may serve just one short job.
            self.spare_bytes = max(wanted, <int64_t>FIRST_BLOCK_BYTES << min(len(self.blocks), 8))
            block = bytearray(self.spare_bytes + ALIGNMENT)
            self.blocks.append(block)
            self.spare = block
            self.spare += -<uintptr_t>self.spare % ALIGNMENT
        self.spare += wanted
        self.spare_bytes -= wanted
        return self.spare - wanted
