"""The boxes that a search holds."""

cimport cython
from libc.stdint cimport int64_t
from libc.stdlib cimport free
from libc.string cimport memcpy

from holgura.engines.intervals.arithmetic cimport Interval
from holgura.base.buffers cimport make_room


@cython.final
cdef class Boxes:
    def __init__(self, int length):
        self.length = length

    def __dealloc__(self):
        free(self.cells)

    cdef bint append(self, const Interval* box) noexcept nogil:
        cdef size_t size = self.length * sizeof(Interval)
        if not make_room(<void**>&self.cells, &self.capacity, self.count + 1, size):
            return False
        memcpy(self.at(self.count), box, size)
        self.count += 1
        return True


@cython.final
cdef class Frontier:
    def __init__(self, int length):
        self.boxes = Boxes(length)

    def __dealloc__(self):
        free(self.entries)

    cdef bint push(self, const Interval* box, double key, int last_split) noexcept nogil:
        cdef int64_t at = self.count, slot = at
        if at < self.boxes.count:
            slot = self.entries[at].slot
            memcpy(self.boxes.at(slot), box, self.boxes.length * sizeof(Interval))
        elif not (
            make_room(<void**>&self.entries, &self.capacity, at + 1, sizeof(Entry))
            and self.boxes.append(box)
        ):
            return False
        self.count += 1
        self.serial += 1
        cdef Entry entry = Entry(key, self.serial, slot, last_split)
        while at and precedes(&entry, &self.entries[(at - 1) // 2]):
            self.entries[at] = self.entries[(at - 1) // 2]
            at = (at - 1) // 2
        self.entries[at] = entry
        return True

    cdef Entry pop(self, Interval* box) noexcept nogil:
        self.count -= 1
        cdef Entry first = self.entries[0], last = self.entries[self.count]
        cdef int64_t at = 0, child = 1
        memcpy(box, self.boxes.at(first.slot), self.boxes.length * sizeof(Interval))
        while child < self.count:
            if child + 1 < self.count and precedes(&self.entries[child + 1], &self.entries[child]):
                child += 1
            if not precedes(&self.entries[child], &last):
                break
            self.entries[at] = self.entries[child]
            at, child = child, 2 * child + 1
        self.entries[at] = last
        self.entries[self.count] = first
        return first


cdef inline bint precedes(const Entry* a, const Entry* b) noexcept nogil:
    return a.key < b.key or (a.key == b.key and a.serial > b.serial)
