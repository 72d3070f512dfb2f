"""Values a small constraint on every tuple, with a stack machine whose cells are vectors."""

cimport cython
from cpython cimport array
from libc.stdint cimport int64_t, uint64_t
from libc.stdlib cimport calloc, free, malloc
from libc.string cimport memcpy, memset

import array
import math

from holgura.base.portable cimport LARGEST, bit, vectorised


cdef enum:
    LANES = 256


cdef struct Numbers:
    const int64_t* items
    int64_t count


cdef inline Numbers view(array.array numbers):
    return Numbers(<int64_t*>numbers.data.as_voidptr, len(numbers))


@cython.final
cdef class Grid:
    def __cinit__(self, shape):
        self.shape = tuple(shape)
        self.size = math.prod(self.shape)
        self.losses = <int64_t*>malloc(max(self.size, 1) * sizeof(int64_t))
        if self.losses == NULL:
            raise MemoryError

    def __dealloc__(self):
        free(self.losses)
        free(self.by_row)
        free(self.by_column)

    @staticmethod
    def of_losses(shape, losses):
        cdef Grid grid = Grid(shape)
        cdef int64_t at
        for at in range(grid.size):
            grid.losses[at] = losses[at]
            grid.soft |= 0 < grid.losses[at] < LARGEST
        return grid

    @staticmethod
    def of_code(code, lists, int64_t weight, int64_t tolerance):
        """The code computes a violation; the loss is `weight` times that, if it is tolerated."""
        cdef Grid grid = Grid([len(each) for each in lists])
        cdef array.array program = array.array("q", code), shape = array.array("q", grid.shape)
        cdef array.array values = array.array("q")
        for each in lists:
            values.extend(array.array("q", each))
        cdef int64_t* stack = <int64_t*>malloc((len(code) + len(lists)) * LANES * sizeof(int64_t))
        if stack == NULL:
            raise MemoryError
        fill(grid, view(program), view(values).items, view(shape), stack, weight, tolerance)
        free(stack)
        return grid

    def to_list(self):
        return [self.losses[at] for at in range(self.size)]

    def tolerated(self):
        """The position and loss of each tuple that is not forbidden."""
        return [(at, self.losses[at]) for at in range(self.size) if self.losses[at] != LARGEST]

    def function(self, bint transposed):
        """For each row its one allowed column, or -1; None if some row allows several."""
        cdef int64_t rows = self.shape[transposed], columns = self.shape[not transposed]
        cdef int64_t row, column, found
        images = []
        for row in range(rows):
            found = -1
            for column in range(columns):
                if self.losses[column * rows + row if transposed else row * columns + column] == 0:
                    if found >= 0:
                        return None
                    found = column
            images.append(found)
        return tuple(images)

    cdef int prepare_bits(self) except -1:
        if self.by_row == NULL:
            self.height, self.width = self.shape
            self.by_row = <uint64_t*>calloc(self.height * words_for(self.width), 8)
            self.by_column = <uint64_t*>calloc(self.width * words_for(self.height), 8)
            self.valid_to = -1
        if self.by_row == NULL or self.by_column == NULL:
            raise MemoryError
        return 0

    cdef void set_limit(self, int64_t limit) noexcept nogil:
        if not self.valid_from <= limit <= self.valid_to:
            mark_within(self, limit)


cdef vectorised mark_within(Grid grid, int64_t limit) noexcept nogil:
    cdef int64_t row, first, at, count, down = words_for(grid.height), width = grid.width
    cdef int64_t below = 0, above = LARGEST
    cdef uint64_t allowed, word, row_bit
    cdef uint64_t[64] columns, column_bits
    cdef const int64_t* losses
    for at in range(64):
        column_bits[at] = bit(at)
    for first in range(0, width, 64):
        count = min(<int64_t>64, width - first)
        for row in range(grid.height):
            if row & 63 == 0:
                memset(columns, 0, sizeof(columns))
            losses, word, row_bit = &grid.losses[row * width + first], 0, bit(row)
            for at in range(count):
                allowed = -<uint64_t>(losses[at] <= limit)
                word |= allowed & column_bits[at]
                columns[at] |= allowed & row_bit
                below = max(below, losses[at] & <int64_t>allowed)
                above = min(above, losses[at] | <int64_t>(allowed >> 1))
            grid.by_row[row * words_for(width) + (first >> 6)] = word
            if row & 63 == 63 or row == grid.height - 1:
                for at in range(count):
                    grid.by_column[(first + at) * down + (row >> 6)] = columns[at]
    grid.valid_from, grid.valid_to = below, above - 1


cdef vectorised fill(
    Grid grid,
    Numbers code,
    const int64_t* values,
    Numbers shape,
    int64_t* stack,
    int64_t weight,
    int64_t tolerance,
) noexcept nogil:
    # The bottom of the stack holds a vector of values per variable.
    cdef int64_t start = 0, lanes, lane, stride, violation, softness = 0
    cdef int64_t* top
    cdef int64_t* losses
    cdef const int64_t* own
    cdef int variable
    while start < grid.size:
        lanes = min(<int64_t>LANES, grid.size - start)
        stride, own = grid.size, values
        for variable in range(shape.count):
            stride //= shape.items[variable]
            spread(&stack[variable * LANES], lanes, own, shape.items[variable], start, stride)
            own += shape.items[variable]
        top, losses = &stack[shape.count * LANES], &grid.losses[start]
        run(code, stack, top - LANES, lanes)
        for lane in range(lanes):
            violation = top[lane]
            losses[lane] = weight * violation if violation <= tolerance else LARGEST
            softness |= violation if violation <= tolerance else 0
        start += lanes
    grid.soft = softness != 0 and weight != 0


cdef vectorised spread(
    int64_t* vector, int64_t lanes, const int64_t* values, int64_t count, int64_t start,
    int64_t stride
) noexcept nogil:
    # Each value lasts for `stride` tuples, and the list repeats.
    cdef int64_t lane, run, position = start // stride % count, into = start % stride
    while lanes:
        if stride == 1:
            run = min(lanes, count - position)
            memcpy(vector, &values[position], run * sizeof(int64_t))
            position = 0
        else:
            run = min(lanes, stride - into)
            for lane in range(run):
                vector[lane] = values[position]
            position, into = position + 1 if position + 1 < count else 0, 0
        vector += run
        lanes -= run


cdef vectorised run(Numbers code, int64_t* inputs, int64_t* top, int64_t lanes) noexcept nogil:
    cdef int64_t at = 0, op, operand = 0, lane
    while at < code.count:
        op = code.items[at]
        if op <= SELECT:
            operand = code.items[at + 1]
        at += 1 + (op <= SELECT)
        if op == CONSTANT:
            top += LANES
            for lane in range(lanes):
                top[lane] = operand
        elif op == VARIABLE:
            top += LANES
            for lane in range(lanes):
                top[lane] = inputs[operand * LANES + lane]
        elif op == SCALE:
            for lane in range(lanes):
                top[lane] *= operand
        elif op == SELECT:
            top -= operand * LANES
            for lane in range(lanes):
                top[lane] = top[(1 + max(0, min(top[lane], operand - 1))) * LANES + lane]
        elif op == ABSOLUTE:
            for lane in range(lanes):
                top[lane] = max(top[lane], -top[lane])
        elif op == IS_ZERO:
            for lane in range(lanes):
                top[lane] = top[lane] == 0
        else:
            top -= LANES
            combine(op, top, top + LANES, lanes)


cdef vectorised combine(int64_t op, int64_t* a, const int64_t* b, int64_t lanes) noexcept nogil:
    cdef int64_t lane
    if op == ADD:
        for lane in range(lanes):
            a[lane] += b[lane]
    elif op == SUBTRACT:
        for lane in range(lanes):
            a[lane] -= b[lane]
    elif op == MULTIPLY:
        for lane in range(lanes):
            a[lane] *= b[lane]
    elif op == MINIMUM:
        for lane in range(lanes):
            a[lane] = min(a[lane], b[lane])
    elif op == MAXIMUM:
        for lane in range(lanes):
            a[lane] = max(a[lane], b[lane])
    else:
        for lane in range(lanes):
            a[lane] = partial_operation(op, a[lane], b[lane])
