"""Domains as presolve and flattening narrow them. `domains.pxd` states the contract."""

cimport cython
from libc.stdint cimport int64_t

from holgura.base.portable cimport LARGEST, clamped, wide_t
from holgura.base.vectors cimport long_vector

from holgura.language.ranges import Ranges


@cython.final
cdef class Domains:
    def __init__(self, domains=()):
        self.lows, self.highs, self.sizes = long_vector(), long_vector(), long_vector()
        self.listed, self.removed = [], {}
        for values in domains:
            self.add(values)

    def __reduce__(self):
        return Domains, (), (self.lows, self.highs, self.sizes, self.listed)

    def __setstate__(self, state):
        self.lows, self.highs, self.sizes, self.listed = state

    def __len__(self):
        return self.lows.count

    def __getitem__(self, int x):
        if not 0 <= x < self.lows.count:
            raise IndexError(x)
        return self.ranges(x)

    def copy(self):
        cdef Domains twin = Domains()
        twin.lows.extend(self.lows.items, self.lows.count)
        twin.highs.extend(self.highs.items, self.highs.count)
        twin.sizes.extend(self.sizes.items, self.sizes.count)
        twin.listed = self.listed.copy()
        return twin

    cdef int add_interval(self, int64_t low, int64_t high) except -1:
        self.lows.push(low)
        self.highs.push(high)
        self.sizes.push(clamped(<wide_t>high - low + 1))
        self.listed.append(None)
        return self.lows.count - 1

    cpdef int add(self, values) except -1:
        cdef int x = self.add_interval(0, 0)
        assign(self, x, values)
        return x

    cdef object ranges(self, int x):
        if self.listed[x] is None:
            self.listed[x] = Ranges.between(self.low(x), self.high(x))
        return self.listed[x]

    cdef bint contains(self, int x, wide_t value) except -1:
        if value < self.low(x) or value > self.high(x):
            return False
        return self.is_interval(x) or <int64_t>value in self.ranges(x)

    cdef bint narrow(self, int x, wide_t low, wide_t high) except -1:
        low, high = max(low, <wide_t>self.low(x)), min(high, <wide_t>self.high(x))
        if low > high:
            return False
        if low == self.low(x) and high == self.high(x):
            return True
        if not self.is_interval(x):
            return self.restrict(x, Ranges.between(<int64_t>low, <int64_t>high))
        self.lows.items[x], self.highs.items[x] = <int64_t>low, <int64_t>high
        self.sizes.items[x], self.listed[x] = clamped(high - low + 1), None
        return True

    cdef bint restrict(self, int x, values) except -1:
        left = self.ranges(x) & values
        if left and left.size < self.listed[x].size:
            assign(self, x, left)
        return bool(left)

    cdef int remove_later(self, int x, int64_t value) except -1:
        self.removed.setdefault(x, []).append(value)
        return 0

    cdef bint settle(self) except -1:
        removed, self.removed = self.removed, {}
        return all([self.restrict(x, Ranges.of(removed[x]).complement()) for x in removed])


cdef int assign(Domains domains, int x, values) except -1:
    cdef tuple pairs = values.pairs
    domains.lows.items[x], domains.highs.items[x] = pairs[0][0], pairs[len(pairs) - 1][1]
    size = values.size
    domains.sizes.items[x] = size if size < LARGEST else LARGEST
    domains.listed[x] = values
    return 0
