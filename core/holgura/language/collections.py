"""What a piece of a formula can stand for, and how to make, check and slice sets and lists."""

from collections.abc import Sequence
from itertools import product

from holgura.base.errors import FormulaError, LimitError
from holgura.base.limits import (
    MAX_DEPTH,
    MAX_TABLE_CELLS,
    capped_product,
    too_deep,
)
from holgura.base.messages import Message
from holgura.language.containers import Array as Array
from holgura.language.containers import ValueSet as ValueSet
from holgura.language.containers import check_size as check_size
from holgura.language.factory import Factory
from holgura.language.ranges import Ranges
from holgura.language.terms import Kind, Op, Term


class Structure:
    """Whatever else a piece of a formula can stand for: see `holgura.language.lattices`."""

    __slots__ = ()
    description: str


Meaning = Term | ValueSet | Array | Structure


def bulk(meaning: Meaning) -> int:
    """How much there is to go through in a set or a list. A range is one piece, however wide."""
    if isinstance(meaning, ValueSet):
        return meaning.size if meaning.kind is Kind.NAME else len(meaning.codes.pairs)
    return meaning.size if isinstance(meaning, Array) else 1


def describe(meaning: Meaning) -> str:
    if isinstance(meaning, Term):
        return meaning.kind.value
    if isinstance(meaning, Structure):
        return meaning.description
    return Message("a set") if isinstance(meaning, ValueSet) else Message("a list")


def as_term(meaning: Meaning) -> Term:
    if not isinstance(meaning, Term):
        raise FormulaError(
            Message("expected a single value but found {found}", found=describe(meaning))
        )
    return meaning


def as_constant(meaning: Meaning) -> Term:
    term = as_term(meaning)
    if term.op is Op.UNDEFINED:
        raise FormulaError(term.reason)
    if not term.constant:
        raise FormulaError(
            Message("this must be known before solving, so it cannot depend on a variable")
        )
    return term


def as_integer(meaning: Meaning) -> int:
    term = as_constant(meaning)
    if term.kind in (Kind.NAME, Kind.REAL):
        raise FormulaError(
            Message("expected a whole number but found {found}", found=term.kind.value)
        )
    return term.low


def as_set(meaning: Meaning) -> ValueSet:
    if not isinstance(meaning, ValueSet):
        raise FormulaError(
            Message(
                "expected a set such as 1..9 or {{red, green}}, but found {found}",
                found=describe(meaning),
            )
        )
    return meaning


def as_items(factory: Factory, meaning: Meaning) -> Sequence[Term]:
    if isinstance(meaning, Term | Structure):
        raise FormulaError(
            Message("expected a list such as [a, b], but found {found}", found=describe(meaning))
        )
    if isinstance(meaning, Array):
        factory.budget.spend(len(meaning.items))
        return meaning.items
    return [factory.constant(code, meaning.kind) for code in meaning]


def check_table(cells: int, dimensions: int = 2) -> None:
    if cells > MAX_TABLE_CELLS:
        raise LimitError(
            Message(
                "the tables up to here have more than the limit of {limit:,} cells",
                limit=MAX_TABLE_CELLS,
            )
        )
    if dimensions > MAX_DEPTH:
        raise LimitError(too_deep())


def make_list(parts: Sequence[Meaning]) -> Array:
    """A list of lists of one shape is a table."""
    rows = [part for part in parts if isinstance(part, Array)]
    if not rows:
        return Array([as_term(part) for part in parts])
    if len(rows) < len(parts) or any(row.shape != rows[0].shape for row in rows):
        raise FormulaError(Message("the rows of a table must all have the same length"))
    check_table(len(rows) * rows[0].size, len(rows[0].index) + 1)
    return Array.joined(rows, (ValueSet.counting(len(rows)), *rows[0].index))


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
        raise FormulaError(Message("a set holds whole numbers or names, not decimal numbers"))
    if Kind.NAME in kinds and len(kinds) > 1:
        raise FormulaError(Message("a set holds either names or numbers, not both"))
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
        raise FormulaError(
            Message(
                "{given} subscripts for {count} dimension(s)",
                given=len(subscripts),
                count=len(array.index),
            )
        )
    terms = [each for each in subscripts if isinstance(each, Term)]
    if len(terms) == len(array.index):
        return array.item(factory, terms)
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
    return Array([array.item(factory, each) for each in product(*choices)], index)
