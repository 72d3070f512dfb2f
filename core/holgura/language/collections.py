"""Sets and arrays: the things besides single terms that a piece of a formula can stand for."""

import math
from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, islice, product

from holgura.base.errors import FormulaError, LimitError
from holgura.base.limits import (
    MAX_DEPTH,
    MAX_ITEMS,
    MAX_TABLE_CELLS,
    capped_product,
    excess,
    too_deep,
)
from holgura.language.factory import Factory
from holgura.language.ranges import Ranges
from holgura.language.terms import Kind, Term


class ValueSet:
    """A constant set. Numbers run upward; named values keep the order they were typed in."""

    __slots__ = ("_before", "_order", "codes", "kind")

    def __init__(self, kind: Kind, codes: Ranges, order: Iterable[int] = ()) -> None:
        self.kind = kind
        self.codes = codes
        ordered = (code for code in order if code in codes) if kind is Kind.NAME else ()
        self._order = {code: at for at, code in enumerate(dict.fromkeys(ordered))}
        self._before: list[int] = []

    @classmethod
    def counting(cls, size: int) -> "ValueSet":
        return cls(Kind.INTEGER, Ranges.between(1, size))

    @property
    def size(self) -> int:
        return self.codes.size

    @property
    def is_range(self) -> bool:
        return self.kind is not Kind.NAME and len(self.codes.pairs) == 1

    @property
    def typed_order(self) -> tuple[int, ...]:
        return tuple(self._order)

    def __iter__(self) -> Iterator[int]:
        check_size(self.size)
        return iter(self._order or self.codes)

    def position(self, code: int) -> int | None:
        if self._order:
            return self._order.get(code)
        pairs = self.codes.pairs
        if len(pairs) == 1:
            low, high = pairs[0]
            return code - low if low <= code <= high else None
        if code not in self.codes:
            return None
        at = bisect_right(pairs, (code, math.inf)) - 1
        return self._counts_before()[at] + code - pairs[at][0]

    def code_at(self, position: int) -> int:
        if self._order:
            return next(islice(self._order, position, None))
        at = bisect_right(self._counts_before(), position) - 1
        return self.codes.pairs[at][0] + position - self._before[at]

    def _counts_before(self) -> list[int]:
        """For each range, how many values lie below it."""
        if not self._before:
            self._before = [0, *accumulate(high - low + 1 for low, high in self.codes.pairs)]
        return self._before

    def check_member_kind(self, kind: Kind) -> None:
        if self.size and (kind is Kind.REAL or (kind is Kind.NAME) != (self.kind is Kind.NAME)):
            raise FormulaError(f"expected {self.kind.value} but found {kind.value}")


class Array:
    """Terms in row-major order, with an index set per dimension."""

    __slots__ = ("index", "items")

    def __init__(self, items: Sequence[Term], index: Sequence[ValueSet] = ()) -> None:
        self.items = items
        self.index = tuple(index) or (ValueSet.counting(len(items)),)

    @property
    def shape(self) -> tuple[int, ...]:
        return tuple(each.size for each in self.index)


class Structure:
    """Whatever else a piece of a formula can stand for: see `holgura.language.lattices`."""

    __slots__ = ()
    description: str


Meaning = Term | ValueSet | Array | Structure


def check_size(size: int) -> None:
    if size > MAX_ITEMS:
        raise LimitError(excess(size, "items", MAX_ITEMS))


def bulk(meaning: Meaning) -> int:
    """How much there is to go through in a set or a list. A range is one piece, however wide."""
    if isinstance(meaning, ValueSet):
        return meaning.size if meaning.kind is Kind.NAME else len(meaning.codes.pairs)
    return len(meaning.items) if isinstance(meaning, Array) else 1


def describe(meaning: Meaning) -> str:
    if isinstance(meaning, Term):
        return meaning.kind.value
    if isinstance(meaning, Structure):
        return meaning.description
    return "a set" if isinstance(meaning, ValueSet) else "a list"


def as_term(meaning: Meaning) -> Term:
    if not isinstance(meaning, Term):
        raise FormulaError(f"expected a single value but found {describe(meaning)}")
    return meaning


def as_constant(meaning: Meaning) -> Term:
    term = as_term(meaning)
    if term.op == "undefined":
        raise FormulaError(term.value)
    if not term.constant:
        raise FormulaError("this must be known before solving, so it cannot depend on a variable")
    return term


def as_integer(meaning: Meaning) -> int:
    term = as_constant(meaning)
    if term.kind in (Kind.NAME, Kind.REAL):
        raise FormulaError(f"expected a whole number but found {term.kind.value}")
    return term.low


def as_set(meaning: Meaning) -> ValueSet:
    if not isinstance(meaning, ValueSet):
        raise FormulaError(
            f"expected a set such as 1..9 or {{red, green}}, but found {describe(meaning)}"
        )
    return meaning


def as_items(factory: Factory, meaning: Meaning) -> Sequence[Term]:
    if isinstance(meaning, Term | Structure):
        raise FormulaError(f"expected a list such as [a, b], but found {describe(meaning)}")
    if isinstance(meaning, Array):
        factory.budget.spend(len(meaning.items))
        return meaning.items
    return [factory.constant(code, meaning.kind) for code in meaning]


def check_table(cells: int, dimensions: int = 2) -> None:
    if cells > MAX_TABLE_CELLS:
        raise LimitError(
            f"the tables up to here have more than the limit of {MAX_TABLE_CELLS:,} cells"
        )
    if dimensions > MAX_DEPTH:
        raise LimitError(too_deep())


def make_list(parts: Sequence[Meaning]) -> Array:
    """A list of lists of one shape is a table."""
    rows = [part for part in parts if isinstance(part, Array)]
    if not rows:
        return Array([as_term(part) for part in parts])
    if len(rows) < len(parts) or any(row.shape != rows[0].shape for row in rows):
        raise FormulaError("the rows of a table must all have the same length")
    check_table(len(rows) * len(rows[0].items), len(rows[0].index) + 1)
    items = [item for row in rows for item in row.items]
    return Array(items, (ValueSet.counting(len(rows)), *rows[0].index))


def make_set(parts: Sequence[Meaning]) -> ValueSet:
    kinds: set[Kind] = set()
    pairs: list[tuple[int, int]] = []
    order: list[int] = []
    for part in parts:
        if isinstance(part, ValueSet):
            kinds.update([part.kind] if part.size else [])
            pairs += part.codes.pairs
            order += part.typed_order
        else:
            term = as_constant(part)
            kinds.add(term.kind)
            pairs.append((term.low, term.low))
            order.append(term.low)
    if Kind.REAL in kinds:
        raise FormulaError("a set holds whole numbers or names, not decimal numbers")
    if Kind.NAME in kinds and len(kinds) > 1:
        raise FormulaError("a set holds either names or numbers, not both")
    return ValueSet(kinds.pop() if len(kinds) == 1 else Kind.INTEGER, Ranges(pairs), order)


def combine_sets(op: str, a: ValueSet, b: ValueSet) -> ValueSet:
    """`op` is `union`, `intersect`, `diff` or `symdiff`."""
    both = make_set((a, b))
    if op == "union":
        return both
    shared = a.codes & b.codes
    codes = {"intersect": shared, "diff": a.codes - shared, "symdiff": both.codes - shared}[op]
    return ValueSet(both.kind, codes, both.typed_order)


def subscript(factory: Factory, array: Array, subscripts: Sequence[Meaning | None]) -> Meaning:
    """A set, or None for the whole dimension, takes a slice; so do missing subscripts."""
    if len(subscripts) > len(array.index):
        raise FormulaError(f"{len(subscripts)} subscripts for {len(array.index)} dimension(s)")
    terms = [each for each in subscripts if isinstance(each, Term)]
    if len(terms) == len(array.index):
        return _item(factory, array, terms)
    choices: list[Sequence[Term]] = []
    index = []
    for at, dimension in enumerate(array.index):
        given = subscripts[at] if at < len(subscripts) else None
        if isinstance(given, Term):
            choices.append([given])
        else:
            index.append(dimension if given is None else as_set(given))
            choices.append(as_items(factory, index[-1]))
    check_size(size := capped_product(map(len, choices)))
    factory.budget.spend(size * len(choices))
    return Array([_item(factory, array, each) for each in product(*choices)], index)


def _item(factory: Factory, array: Array, subscripts: Sequence[Term]) -> Term:
    offset = 0
    stride = len(array.items)
    variable: list[tuple[Term, ValueSet, int]] = []
    for term, dimension in zip(subscripts, array.index, strict=True):
        if term.op == "undefined" or not dimension.size:
            return _out_of_range(factory, array)
        dimension.check_member_kind(term.kind)
        stride //= dimension.size
        if not term.constant:
            variable.append((term, dimension, stride))
        elif (position := dimension.position(term.low)) is None:
            return _out_of_range(factory, array)
        else:
            offset += position * stride
    if not variable:
        return array.items[offset]
    steps = [range(0, dimension.size * stride, stride) for _, dimension, stride in variable]
    # The term pays for its items; this is for copying them, should it fold to a constant.
    factory.budget.spend(math.prod(map(len, steps)) // 8)
    items = [array.items[offset + sum(each)] for each in product(*steps)]
    positions = [_position(factory, term, dimension, len(steps)) for term, dimension, _ in variable]
    strides = [math.prod(map(len, steps[at + 1 :])) for at in range(len(steps))]
    return factory.element(factory.sum(positions, strides), items)


def _position(factory: Factory, term: Term, dimension: ValueSet, dimensions: int) -> Term:
    """Counts from 0. With several dimensions it must be undefined, not spill into the next row."""
    codes = dimension.codes
    shifted = factory.sum(
        (factory.as_code(term), factory.number(codes.low)),
        (1, -1),
    )
    inside = codes.low <= term.low and term.high <= codes.high
    if dimension.is_range and (inside or dimensions == 1):
        return shifted
    check_size(codes.high - codes.low)
    factory.budget.spend(codes.high - codes.low)
    missing = factory.undefined("the index is out of range")
    places = [dimension.position(code) for code in range(codes.low, codes.high + 1)]
    return factory.element(
        shifted, [missing if at is None else factory.number(at) for at in places]
    )


def _out_of_range(factory: Factory, array: Array) -> Term:
    kind = array.items[0].kind if array.items else Kind.INTEGER
    return factory.undefined(
        "the index is out of range", Kind.INTEGER if kind is Kind.REAL else kind
    )
