"""Constant sets and arrays: what a piece of a formula can stand for besides a single term."""

from libc.stdint cimport int64_t

import math
from bisect import bisect_right
from itertools import accumulate, islice

from holgura.base.portable cimport LARGEST, wide_t
from holgura.base.vectors cimport IntVector, LongVector, int_vector, long_vector
from holgura.language.builder cimport Builder
from holgura.language.terms cimport (
    INTEGER, NAME, REAL, KindCode, Op, Term, Terms, code_of_kind, kind_of
)

from holgura.base.errors import FormulaError, LimitError
from holgura.base.limits import MAX_ITEMS, excess
from holgura.base.messages import Message
from holgura.language.builder import OUT_OF_RANGE
from holgura.language.kinds import Kind
from holgura.language.ranges import Ranges


def check_size(size):
    if size > MAX_ITEMS:
        raise LimitError(excess(size, Message("items"), MAX_ITEMS))


cdef class ValueSet:
    """A constant set. Numbers run upward; named values keep the order they were typed in."""

    def __init__(self, kind, codes, order=()):
        self.kind, self.kind_code, self.codes = kind, code_of_kind(kind), codes
        ordered = [code for code in order if code in codes] if self.kind_code == NAME else ()
        self.order = {code: at for at, code in enumerate(dict.fromkeys(ordered))}
        self.is_range = self.kind_code != NAME and len(codes.pairs) == 1
        self.low, self.high = (codes.low, codes.high) if codes.pairs else (1, 0)
        self.count = min(codes.size, <object>LARGEST)

    def __reduce__(self):
        return ValueSet, (self.kind, self.codes, self.typed_order)

    @classmethod
    def counting(cls, size):
        return cls(Kind.INTEGER, Ranges.between(1, size))

    @property
    def size(self):
        return self.codes.size

    @property
    def typed_order(self):
        return tuple(self.order)

    def __iter__(self):
        check_size(self.codes.size)
        return iter(self.order or self.codes)

    def position(self, code):
        if self.order:
            return self.order.get(code)
        if code not in self.codes:
            return None
        pairs = self.codes.pairs
        at = bisect_right(pairs, (code, math.inf)) - 1
        return counts_before(self)[at] + code - pairs[at][0]

    def code_at(self, position):
        if self.order:
            return next(islice(self.order, position, None))
        at = bisect_right(counts_before(self), position) - 1
        return self.codes.pairs[at][0] + position - self.before[at]

    def check_member_kind(self, kind):
        self.check_kind(code_of_kind(kind))

    cdef int check_kind(self, KindCode kind) except -1:
        if self.count and (kind == REAL or (kind == NAME) != (self.kind_code == NAME)):
            raise FormulaError(
                Message(
                    "expected {wanted} but found {found}",
                    wanted=self.kind.value,
                    found=kind_of(kind).value,
                )
            )
        return 0

    cdef LongVector listed(self):
        if self.known_codes is None:
            self.known_codes = LongVector(self)
        return self.known_codes

    cdef int64_t place(self, int64_t code) except -2:
        if not self.low <= code <= self.high:
            return -1
        if self.is_range:
            return code - self.low
        if self.positions is None:
            self.positions = table_of_positions(self)
        if self.positions.count:
            return self.positions.items[code - self.low]
        position = self.position(code)
        return -1 if position is None else position


cdef list counts_before(ValueSet values):
    # For each range, how many values lie below it.
    if values.before is None:
        values.before = [0, *accumulate([high - low + 1 for low, high in values.codes.pairs])]
    return values.before


cdef IntVector table_of_positions(ValueSet values):
    # It stays empty where the set is so sparse that the table would mostly hold gaps.
    cdef IntVector positions = int_vector()
    cdef wide_t span = <wide_t>values.high - values.low + 1
    cdef int64_t at
    if values.count > MAX_ITEMS or span > 16 * values.count + 1024:
        return positions
    cdef LongVector codes = values.listed()
    positions.resize(<int64_t>span, -1)
    for at in range(codes.count):
        positions.items[codes.items[at] - values.low] = at
    return positions


cdef Array array_of_ids(Terms terms, const int* ids, int64_t count):
    cdef Array made = Array.__new__(Array)
    made.terms, made.ids = terms, int_vector()
    made.ids.extend(ids, count)
    made.index = (ValueSet.counting(count),)
    return made


cdef class Array:
    """Terms in row-major order, with an index set per dimension."""

    def __init__(self, items, index=()):
        cdef Term item
        self.ids = int_vector()
        for item in items:
            self.terms = (<Term?>item).terms
            self.ids.push(item.id)
        self.index = tuple(index) or (ValueSet.counting(self.ids.count),)

    def __reduce__(self):
        return Array, (self.items, self.index)

    @staticmethod
    def joined(rows, index):
        """The items of the arrays, one array after another."""
        cdef Array made = Array((), index), row
        for row in rows:
            made.ids.extend((<Array?>row).ids.items, row.ids.count)
            made.terms = made.terms if row.terms is None else row.terms
        return made

    @property
    def items(self):
        cdef int64_t at
        if self.known_items is None:
            self.known_items = [self.terms.view(self.ids.items[at]) for at in range(self.ids.count)]
        return self.known_items

    @property
    def size(self):
        return self.ids.count

    @property
    def shape(self):
        return tuple([each.size for each in self.index])

    def item(self, Builder builder not None, subscripts):
        cdef IntVector own = IntVector([(<Term?>each).id for each in subscripts])
        if own.count != len(self.index):
            raise ValueError("expected one subscript for each dimension")
        return builder.terms.view(self.lookup(builder, own.items))

    cdef int lookup(self, Builder builder, const int* subscripts) except -1:
        cdef int64_t offset = 0, position
        cdef int at, term, varying = 0
        cdef ValueSet dimension
        for at in range(len(self.index)):
            term, dimension = subscripts[at], <ValueSet>self.index[at]
            if builder.terms.op(term) == Op.UNDEFINED or not dimension.count:
                return out_of_range(builder, self)
            dimension.check_kind(builder.terms.kind(term))
            position = 0
            if builder.terms.constant(term):
                position = dimension.place(builder.terms.low(term))
            else:
                varying += 1
            if position < 0:
                return out_of_range(builder, self)
            offset = offset * dimension.count + position
        if varying:
            return chosen_item(builder, self, subscripts, offset, varying)
        return self.ids.items[offset]


cdef int out_of_range(Builder builder, Array array) except -1:
    cdef KindCode kind = builder.terms.kind(array.ids.items[0]) if array.ids.count else INTEGER
    return builder.undefined_for(OUT_OF_RANGE, INTEGER if kind == REAL else kind)


cdef int chosen_item(
    Builder builder, Array array, const int* subscripts, int64_t offset, int varying
) except -1:
    # An element of the items that the varying subscripts can reach. `offset` is the first.
    cdef LongVector offsets = LongVector((offset,)), spread, strides = long_vector()
    cdef IntVector positions = int_vector(), args = int_vector()
    cdef int64_t stride = array.ids.count, at, own, step
    cdef ValueSet dimension
    for at in range(len(array.index)):
        dimension = <ValueSet>array.index[at]
        stride //= dimension.count
        if builder.terms.constant(subscripts[at]):
            continue
        positions.push(position_term(builder, subscripts[at], dimension, varying))
        for own in range(strides.count):
            strides.items[own] *= dimension.count
        strides.push(1)
        spread = long_vector()
        for own in range(offsets.count):
            for step in range(dimension.count):
                spread.push(offsets.items[own] + step * stride)
        offsets = spread
    # The term pays for its items; this is for copying them, should it fold to a constant.
    builder.budget.pay(offsets.count // 8)
    args.push(builder.weighted_sum(positions.items, strides.items, positions.count))
    for at in range(offsets.count):
        args.push(array.ids.items[offsets.items[at]])
    return builder.selection(args.items, args.count)


cdef int position_term(Builder builder, int term, ValueSet dimension, int varying) except -1:
    # Counts from 0. With several dimensions it must be undefined, not spill into the next row.
    cdef int[2] parts = [builder.code_of(term), builder.integer(dimension.low)]
    cdef int64_t[2] signs = [1, -1]
    cdef int shifted = builder.weighted_sum(parts, signs, 2)
    cdef int64_t low = builder.terms.low(term), high = builder.terms.high(term), at, place
    if dimension.is_range and (varying == 1 or (dimension.low <= low and high <= dimension.high)):
        return shifted
    check_size(<object>dimension.high - <object>dimension.low)
    builder.budget.pay(dimension.high - dimension.low)
    cdef int missing = builder.undefined_for(OUT_OF_RANGE, INTEGER)
    cdef IntVector args = IntVector((shifted,))
    for at in range(dimension.high - dimension.low + 1):
        place = dimension.place(dimension.low + at)
        args.push(missing if place < 0 else builder.integer(place))
    return builder.selection(args.items, args.count)
