"""Linear forms. `linear_form.pxd` states the contract."""

cimport cython
from cpython.bytes cimport PyBytes_AS_STRING, PyBytes_FromStringAndSize
from libc.stdint cimport int64_t
from libc.stdlib cimport free, qsort
from libc.string cimport memcpy

from holgura.base.buffers cimport make_room
from holgura.base.portable cimport LARGEST, wide_t

from holgura.base.errors import TooWideError

# A constant within this can take one more product without overflowing.
cdef wide_t SAFE_CONSTANT = <wide_t>1 << 126


@cython.final
@cython.no_gc
cdef class LinearForm:
    def __dealloc__(self):
        free(self.addends)

    cdef int add(self, int key, wide_t coefficient) except -1:
        if not make_room(<void**>&self.addends, &self.capacity, self.count + 3, sizeof(Addend)):
            raise MemoryError
        self.addends[self.count] = Addend(narrowed(coefficient), key)
        self.count += 1
        return 0

    cdef int add_constant(self, int64_t value, int64_t times) except -1:
        self.constant += <wide_t>value * times
        if not -SAFE_CONSTANT < self.constant < SAFE_CONSTANT:
            raise TooWideError()
        return 0

    cdef int add_form(self, LinearForm other, int64_t times) except -1:
        cdef int64_t at
        for at in range(other.count):
            self.add(other.addends[at].key, <wide_t>other.addends[at].coefficient * times)
        if times == 1 or times == -1:
            self.constant += other.constant * times
            return self.add_constant(0, 0)
        return self.add_constant(narrowed(other.constant), times)

    cdef int tidy(self) except -1:
        cdef int64_t at = 0, kept = 0
        cdef wide_t total
        cdef int key
        sort_addends(self.addends, self.count)
        while at < self.count:
            key, total = self.addends[at].key, 0
            while at < self.count and self.addends[at].key == key:
                total += self.addends[at].coefficient
                at += 1
            if total:
                self.addends[kept] = Addend(narrowed(total), key)
                kept += 1
        self.count = kept
        return 0

    cdef void negate(self) noexcept:
        cdef int64_t at
        for at in range(self.count):
            self.addends[at].coefficient = -self.addends[at].coefficient
        self.constant = -self.constant

    cdef bint divide_out(self) noexcept:
        cdef int64_t at, factor = 0, other
        for at in range(self.count):
            other = max(self.addends[at].coefficient, -self.addends[at].coefficient)
            while other:
                factor, other = other, factor % other
            if factor == 1:
                return True
        if factor == 0:
            return True
        for at in range(self.count):
            self.addends[at].coefficient //= factor
        cdef wide_t rest = self.constant % factor
        self.constant = self.constant // factor + (rest > 0)
        return rest == 0

    cdef bytes signature(self, int tag):
        cdef bytes text = PyBytes_FromStringAndSize(NULL, 1 + sizeof(wide_t) + 12 * self.count)
        cdef char* cursor = PyBytes_AS_STRING(text)
        cdef int64_t at
        cursor[0] = tag
        memcpy(cursor + 1, &self.constant, sizeof(wide_t))
        cursor += 1 + sizeof(wide_t)
        for at in range(self.count):
            memcpy(cursor + 12 * at, &self.addends[at].coefficient, 8)
            memcpy(cursor + 12 * at + 8, &self.addends[at].key, 4)
        return text


cdef inline int64_t narrowed(wide_t number) except? -1:
    if number > LARGEST or number < -LARGEST:
        raise TooWideError()
    return <int64_t>number


cdef int by_key(const void* a, const void* b) noexcept nogil:
    return (<const Addend*>a).key - (<const Addend*>b).key


cdef void sort_addends(Addend* addends, int64_t count) noexcept:
    # Most forms are short or come sorted, and inserting is then the quickest way.
    cdef int64_t at, to
    cdef Addend moved
    for at in range(1, count):
        if addends[at - 1].key > addends[at].key and count > 16:
            qsort(addends, count, sizeof(Addend), by_key)
            return
        moved, to = addends[at], at
        while to and addends[to - 1].key > moved.key:
            addends[to] = addends[to - 1]
            to -= 1
        addends[to] = moved
