"""Reads the costs of `.wcsp` and `.cfn` files, and their tables, into flat arrays."""

cimport cython
from cpython cimport array
from libc.stdint cimport int64_t

import re

from holgura.base.portable cimport LARGEST
from holgura.base.tuples cimport Tuples
from holgura.base.vectors cimport LongVector, long_vector
from holgura.formats.words cimport Words

from holgura.base.errors import FormulaError, LimitError
from holgura.base.limits import MAX_DIGITS, capped_product
from holgura.base.messages import Message
from holgura.formats.words import is_integer
from holgura.language.collections import check_table

# The difference of two costs must fit too.
cdef int64_t DEAREST = 2**62 - 1, FORBIDS = LARGEST
cdef object A_CELL = Message("a tuple's value or cost"), THE_COSTS = Message("the costs")
cdef array.array NO_COSTS = array.array("q")

DECIMAL = re.compile(r"([+-]?)(?=\.?[0-9])([0-9]*)(?:\.([0-9]*))?")


@cython.final
cdef class ListedCosts:
    cdef Tuples tuples
    cdef LongVector costs
    cdef int64_t usual

    def __init__(self, int width, default, costs=None):
        self.tuples, self.costs = Tuples(width, costs or ()), long_vector()
        self.usual = stored(default)
        for cost in costs.values() if costs else ():
            self.costs.push(stored(cost))

    def __len__(self):
        return self.costs.count

    @property
    def default(self):
        return None if self.usual == FORBIDS else self.usual

    def with_default(self, default):
        cdef ListedCosts other = ListedCosts(0, default)
        other.tuples, other.costs = self.tuples, self.costs
        return other

    def packed(self):
        cdef Tuples kept = Tuples(self.tuples.width)
        cdef array.array amounts = array.clone(NO_COSTS, self.costs.count + 1, False)
        cdef int64_t reward = min(0, self.usual), cost
        cdef int at
        for at in range(self.costs.count):
            reward = min(reward, self.costs.items[at])
        for at in range(self.costs.count + 1):
            cost = self.costs.items[at] if at < self.costs.count else self.usual
            amounts.data.as_longlongs[kept.count] = -1 if cost == FORBIDS else cost - reward
            if cost != self.usual:
                kept.append(self.tuples.row(at))
        array.resize(amounts, kept.count + 1)
        return kept, amounts, reward


cdef int64_t stored(cost) except? -1:
    if cost is not None and abs(cost) > DEAREST:
        raise FormulaError(Message("this cost is too large to add up in 64-bit integers"))
    return FORBIDS if cost is None else cost


@cython.final
cdef class CostReader:
    cdef Words words
    cdef bint decimal, maximize
    cdef int places
    cdef public object bound
    cdef readonly str truncated
    cdef int64_t cells

    def __init__(self, Words words not None, *, bint decimal, int places=0, bint maximize=False):
        self.words, self.decimal, self.places, self.maximize = words, decimal, places, maximize
        self.bound, self.truncated = 0, ""

    def units(self, str word):
        if (match := DECIMAL.fullmatch(word)) is None:
            raise FormulaError(
                Message('expected a cost such as 12.5 or inf but found "{word}"', word=word[:40])
            )
        if len(word) > MAX_DIGITS:
            raise LimitError(
                Message(
                    "{what} has more than the limit of {limit} digits",
                    what=word[:30], limit=MAX_DIGITS,
                )
            )
        sign, whole, decimals = match.groups("")
        if decimals[self.places :].strip("0"):
            self.truncated = self.truncated or word
        units = int(f"0{whole}{decimals[: self.places].ljust(self.places, '0')}")
        return -units if (sign == "-") != self.maximize else units

    def cost(self, what):
        if not self.decimal:
            if self.words.skip("UB"):
                return None
            if (cost := self.words.integer(what)) < 0:
                raise FormulaError(Message("a cost must not be negative"))
            return cost if cost < self.bound else None
        word = self.words.take(what)
        if word == "inf" or word == ("-inf" if self.maximize else "+inf"):
            return None
        cost = self.units(word)
        # Costs may be negative, so reaching the bound forbids only where nothing can offset it.
        return None if cost > DEAREST and self.bound <= DEAREST // 2 else cost

    cdef int64_t next_cost(self, int64_t bound) except? -1:
        # Short and plain costs are read in place, and the rest by `cost`.
        cdef Words words = self.words
        cdef const unsigned char* text = words.text
        cdef bint negative = text[words.start] == c"-"
        cdef int64_t at = words.start + negative, first = at, units = 0
        cdef int places = self.places
        while c"0" <= text[at] <= c"9" and at - first + places < 18:
            units, at = 10 * units + (text[at] - c"0"), at + 1
        if self.decimal and at > first:
            if text[at] == c".":
                at += 1
                while places and c"0" <= text[at] <= c"9":
                    units, at, places = 10 * units + (text[at] - c"0"), at + 1, places - 1
            for _ in range(places):
                units *= 10
        if at != words.stop or at == first or (negative and not self.decimal):
            return stored(self.cost(A_CELL))
        words.advance()
        if self.decimal:
            return -units if negative != self.maximize else units
        return units if units < bound else FORBIDS

    cdef int closes(self) except -1:
        # Square brackets differ from braces by one bit.
        cdef unsigned char sign = self.words.text[self.words.start] | 32
        if self.words.ended():
            self.words.take(Message("the end of {what}", what=THE_COSTS))
        if sign == c"{":
            cause = Message("a closing bracket is missing after {what}", what=THE_COSTS)
            raise self.words.fault(cause, self.words.start)
        if sign == c"}":
            self.words.advance()
        return sign == c"}"

    def sparse(self, count, names, shape, labels, default):
        cdef ListedCosts table = ListedCosts(len(shape), default)
        cdef LongVector row = long_vector(), sizes = long_vector()
        cdef int64_t left = -1 if count is None else min(count, <object>LARGEST), cost
        cdef int64_t bound = max(0, min(self.bound, <object>LARGEST))
        cdef int axis, known, width = len(shape)
        row.resize(width + 1, 0)
        for size in shape:
            sizes.push(min(size, <object>LARGEST))
        while left > 0 or (left < 0 and not self.closes()):
            left -= 1
            for axis in range(width):
                if not self.words.small(row.items + axis):
                    word = self.words.take(A_CELL)
                    row.items[axis] = self.position(word, names[axis], shape[axis], labels[axis])
                elif not 0 <= row.items[axis] < sizes.items[axis]:
                    word = str(row.items[axis])
                    row.items[axis] = self.position(word, names[axis], shape[axis], labels[axis])
                if left < 0 and self.closes():
                    cause = Message("each tuple needs {count} values and then a cost", count=width)
                    raise FormulaError(cause)
            cost = self.next_cost(bound)
            # Of two rows for one tuple the file means the last.
            if (known := table.tuples.place(row.items)) >= 0:
                table.costs.items[known] = cost
            else:
                table.tuples.append(row.items)
                table.costs.push(cost)
        self.count_cells(table)
        return table

    cdef int64_t position(self, str word, name, size, labels) except -1:
        # toulbar2 calls values that have no names v0, v1 and so on.
        digits = word.removeprefix("v") if self.decimal and not labels else word
        if (place := labels.get(word)) is None and is_integer(digits):
            place = int(digits)
        if place is not None and 0 <= place < min(size, <object>LARGEST):
            return place
        if self.decimal or place is None:
            raise FormulaError(
                Message('"{word}" is not a value of "{name}"', word=word[:40], name=name)
            )
        raise FormulaError(
            Message("the value {value} is not in the domain 0..{last}", value=place, last=size - 1)
        )

    def dense(self, shape):
        cdef ListedCosts table = ListedCosts(len(shape), None)
        cdef LongVector costs = long_vector(), row = long_vector(), sizes = long_vector()
        cdef int64_t at, lead = 0
        cdef int axis
        while not self.closes():
            costs.push(self.next_cost(0))
        if costs.count != (size := capped_product(shape)):
            raise FormulaError(
                Message("expected {size:,} costs but found {count}", size=size, count=costs.count)
            )
        # A cost that most tuples have becomes the default (Boyer and Moore's majority vote).
        for at in range(costs.count):
            if lead == 0:
                table.usual = costs.items[at]
            lead += 1 if costs.items[at] == table.usual else -1
        for size in shape:
            sizes.push(size)
        row.resize(sizes.count + 1, 0)
        lead = 0
        for at in range(costs.count):
            lead += costs.items[at] != table.usual
        check_table(self.cells + lead * (sizes.count + 1))
        for at in range(costs.count):
            if costs.items[at] != table.usual:
                table.tuples.append(row.items)
                table.costs.push(costs.items[at])
            for axis in reversed(range(sizes.count)):
                row.items[axis] = (row.items[axis] + 1) % sizes.items[axis]
                if row.items[axis]:
                    break
        self.count_cells(table)
        return table

    cdef int count_cells(self, ListedCosts table) except -1:
        self.cells += table.costs.count * (table.tuples.width + 1)
        check_table(self.cells)
        return 0
