"""Sets of integers held as ranges, so that `0..10^9` costs no memory per value."""

cimport cython

from itertools import chain

INT_MAX = 2**63 - 1

cdef object LARGEST = INT_MAX, SMALLEST = -INT_MAX


@cython.final
@cython.no_gc
cdef class Ranges:
    """Immutable. `pairs` are inclusive, sorted, and neither overlap nor touch."""

    cdef readonly tuple pairs
    cdef readonly object size
    cdef Py_hash_t known_hash

    def __init__(self, pairs=()):
        cdef list merged = []
        start = end = None
        for low, high in sorted(pairs):
            if low > high:
                continue
            if end is not None and low <= end + 1:
                end = max(end, high)
                continue
            if end is not None:
                merged.append((start, end))
            start, end = low, high
        if end is not None:
            merged.append((start, end))
        self.take(merged)

    cdef int take(self, list pairs) except -1:
        self.pairs, self.size, self.known_hash = tuple(pairs), 0, -1
        for low, high in pairs:
            self.size += high - low + 1
        return 0

    def __reduce__(self):
        return Ranges, (self.pairs,)

    @staticmethod
    def between(low, high):
        return of_sorted([(low, high)] if low <= high else [])

    @staticmethod
    def of(values):
        return of_sorted(runs_in(sorted(set(values))))

    @property
    def low(self):
        return self.pair(0)[0]

    @property
    def high(self):
        return self.pair(len(self.pairs) - 1)[1]

    cdef inline tuple pair(self, Py_ssize_t at):
        if not 0 <= at < len(self.pairs):
            raise IndexError("the set is empty")
        return <tuple>self.pairs[at]

    def __bool__(self):
        return len(self.pairs) > 0

    def __iter__(self):
        return chain.from_iterable([range(low, high + 1) for low, high in self.pairs])

    def __contains__(self, value):
        cdef Py_ssize_t first = 0, last = len(self.pairs), middle
        while first < last:
            middle = (first + last) // 2
            if self.pair(middle)[1] < value:
                first = middle + 1
            else:
                last = middle
        return first < len(self.pairs) and self.pair(first)[0] <= value

    def __eq__(self, other):
        return type(other) is Ranges and self.pairs == (<Ranges>other).pairs

    def __hash__(self):
        if self.known_hash == -1:
            self.known_hash = hash(self.pairs)
        return self.known_hash

    def __repr__(self):
        return f"Ranges({list(self.pairs)})"

    cpdef Ranges complement(self):
        """Within the 64-bit integers."""
        cdef list gaps = []
        start = SMALLEST
        for low, high in self.pairs:
            if start <= min(low - 1, LARGEST):
                gaps.append((start, min(low - 1, LARGEST)))
            start = max(start, high + 1)
        if start <= LARGEST:
            gaps.append((start, LARGEST))
        return of_sorted(gaps)

    def __or__(self, Ranges other not None):
        return Ranges(self.pairs + other.pairs)

    def __and__(self, Ranges other not None):
        cdef list shared = []
        cdef Py_ssize_t own = 0, theirs = 0
        cdef tuple a, b
        while own < len(self.pairs) and theirs < len(other.pairs):
            a, b = self.pair(own), other.pair(theirs)
            low, high = max(a[0], b[0], SMALLEST), min(a[1], b[1], LARGEST)
            if low <= high:
                shared.append((low, high))
            if a[1] < b[1]:
                own += 1
            else:
                theirs += 1
        return of_sorted(shared)

    def __sub__(self, Ranges other not None):
        return self & other.complement()

    def shifted(self, offset):
        return of_sorted([(low + offset, high + offset) for low, high in self.pairs])


cdef list runs_in(list values):
    cdef list runs = []
    cdef Py_ssize_t at, first = 0
    for at in range(len(values)):
        if at + 1 == len(values) or values[at + 1] != values[at] + 1:
            runs.append((values[first], values[at]))
            first = at + 1
    return runs


cdef Ranges of_sorted(list pairs):
    cdef Ranges made = Ranges.__new__(Ranges)
    made.take(pairs)
    return made
