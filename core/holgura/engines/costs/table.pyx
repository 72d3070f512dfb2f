"""Dense tables of costs, and the algebra that presolving and elimination need."""

cimport cython
from libc.stdint cimport int64_t
from libc.stdlib cimport calloc, free, malloc

from holgura.base.tuples cimport Tuples
from holgura.presolve.tabulation cimport Grid


cdef enum:
    # Tables are walked in runs of about this many cells.
    RUN = 256


@cython.final
cdef class CostTable:
    def __cinit__(self, tuple scope, tuple shape, int64_t top):
        if len(scope) != len(shape) or len(scope) > MAX_ARITY:
            raise ValueError(f"no table has the scope {scope} and the shape {shape}")
        self.scope, self.shape, self.top, self.size = scope, shape, top, 1
        for count in shape:
            self.size *= <int64_t>count
        self.cells = <int64_t*>calloc(max(self.size, 1), sizeof(int64_t))
        if self.cells == NULL:
            raise MemoryError

    def __dealloc__(self):
        free(self.cells)

    @staticmethod
    def of_grid(tuple scope, Grid grid, int64_t top):
        cdef CostTable table = CostTable(scope, grid.shape, top)
        cdef int64_t at
        for at in range(table.size):
            table.cells[at] = min(grid.losses[at], top)
        return table

    @staticmethod
    def of_rows(tuple scope, list positions, Tuples rows, const long long[::1] costs, int64_t top):
        """`positions` maps each variable's values to their places; other rows never apply.

        The last of the `costs` is that of the tuples that are not among the `rows`.
        """
        cdef CostTable table = CostTable(scope, tuple([len(each) for each in positions]), top)
        cdef int64_t at
        cdef int axis, row
        if rows.width != len(scope) or costs.shape[0] != rows.count + 1:
            raise ValueError("the rows do not fit the scope or the costs")
        for at in range(table.size):
            table.cells[at] = min(costs[rows.count], top)
        for row in range(rows.count):
            at = 0
            for axis in range(rows.width):
                position = (<dict>positions[axis]).get(rows.row(row)[axis])
                if position is None:
                    break
                at = at * len(<dict>positions[axis]) + <int64_t>position
            else:
                table.cells[at] = min(costs[row], top)
        return table

    @staticmethod
    def of_costs(tuple scope, tuple shape, costs, int64_t top):
        cdef CostTable table = CostTable(scope, shape, top)
        cdef int64_t at
        for at in range(table.size):
            table.cells[at] = min(<int64_t>costs[at], top)
        return table

    def costs(self):
        return [self.cells[at] for at in range(self.size)]

    cdef int64_t stride(self, object variable) except -1:
        """0 for a variable outside the scope."""
        cdef int64_t stride = 1
        cdef int axis
        for axis in reversed(range(len(self.scope))):
            if self.scope[axis] == variable:
                return stride
            stride *= <int64_t>self.shape[axis]
        return 0

    def add(self, CostTable other):
        """The other's scope must lie within this one's."""
        self.gather(other, None, None, None)

    def add_replacing(self, CostTable other, replaced, variable, picks):
        """Adds the other as if `replaced` took `picks[k]` wherever `variable` takes `k`."""
        self.gather(other, variable, replaced, picks)

    cdef int gather(self, CostTable source, variable, replaced, picks) except -1:
        # Each of our axes has a list of offsets into the source, and a cell's offsets add up.
        cdef int arity = len(self.scope), axis, value
        cdef int counts[MAX_ARITY]
        cdef int64_t* offsets[MAX_ARITY]
        cdef int64_t stride, total = 0, longest = 1
        for axis in range(arity):
            counts[axis] = self.shape[axis]
            total += counts[axis]
            longest = max(longest, counts[axis])
        cdef int64_t* memory = <int64_t*>malloc((total + max(longest, RUN)) * sizeof(int64_t))
        if memory == NULL:
            raise MemoryError
        try:
            total = 0
            for axis in range(arity):
                own = self.scope[axis]
                offsets[axis] = memory + total
                total += counts[axis]
                stride = 0 if own == replaced else source.stride(own)
                for value in range(counts[axis]):
                    offsets[axis][value] = value * stride
                if own == variable:
                    stride = source.stride(replaced)
                    for value in range(counts[axis]):
                        offsets[axis][value] += <int64_t>picks[value] * stride
            add_cells(self, source.cells, arity, counts, offsets, memory + total)
        finally:
            free(memory)
        return 0

    def hopeless_values(self):
        """Each variable that has values in no allowed tuple, with those values."""
        cdef int64_t stride = self.size, count, value
        cdef int axis
        found = []
        for axis in range(len(self.scope)):
            count = self.shape[axis]
            stride //= count
            values = [
                value for value in range(count) if not allows(self, value * stride, stride, count)
            ]
            if values:
                found.append((self.scope[axis], values))
        return found

    def images(self, variable):
        """For two variables: the one partner of each of this one's values, or else None."""
        other = self.scope[self.scope[0] == variable]
        cdef int64_t own_stride = self.stride(variable), other_stride = self.stride(other)
        cdef int64_t partners = self.shape[self.scope[0] == variable], value, partner, image
        images = []
        for value in range(self.size // partners):
            image = -1
            for partner in range(partners):
                if self.cells[value * own_stride + partner * other_stride] < self.top:
                    if image >= 0:
                        return None
                    image = partner
            # Without a partner, any will do: the pair is forbidden.
            images.append(max(image, 0))
        return images


cdef bint allows(CostTable table, int64_t start, int64_t stride, int64_t count) noexcept:
    cdef int64_t at
    while start < table.size:
        for at in range(start, start + stride):
            if table.cells[at] < table.top:
                return True
        start += stride * count
    return False


cdef void add_cells(
    CostTable table, const int64_t* source, int arity, const int* counts, int64_t** offsets,
    int64_t* run
) noexcept nogil:
    # The last axes are spelled out once as a run of offsets; an odometer turns the others.
    cdef int64_t length = 1, at, _, base = 0, top = table.top
    cdef int64_t* cells = table.cells
    cdef int outer = arity, axis, value
    cdef int digits[MAX_ARITY]
    run[0] = 0
    while outer > 0 and (length == 1 or (outer > 1 and length * counts[outer - 1] <= RUN)):
        outer -= 1
        for value in reversed(range(counts[outer])):
            for at in range(length):
                run[value * length + at] = run[at] + offsets[outer][value]
        length *= counts[outer]
    for axis in range(outer):
        digits[axis] = 0
        base += offsets[axis][0]
    for _ in range(table.size // length):
        for at in range(length):
            cells[at] = min(cells[at] + source[base + run[at]], top)
        cells += length
        for axis in reversed(range(outer)):
            base -= offsets[axis][digits[axis]]
            digits[axis] = digits[axis] + 1 if digits[axis] + 1 < counts[axis] else 0
            base += offsets[axis][digits[axis]]
            if digits[axis]:
                break
