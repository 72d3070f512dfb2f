"""Reads the penalties, tables and cut of a model whose semiring is the user's own."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction

from holgura.base.errors import FormulaError, ModelError, Place
from holgura.base.messages import Message
from holgura.language.collections import Meaning, as_constant
from holgura.language.expansion.faults import Field
from holgura.language.expansion.tables import read_levels
from holgura.language.lattice import terms_of
from holgura.language.namespace import Symbols
from holgura.language.payloads import Levels
from holgura.language.problem import Problem
from holgura.language.terms import Kind
from holgura.model import SEMIRINGS, Table
from holgura.model.decimals import decimal_places, decimal_text
from holgura.model.items import Cell
from holgura.model.product_semiring import OwnLevel, Product
from holgura.model.semirings import Level, Semiring


@dataclass(frozen=True, eq=False)
class OwnLevels(Levels):
    """Each amount is a place in the `palette`."""

    palette: Sequence[OwnLevel]

    def level(self, amount: int) -> Level:
        return self.palette[amount]


def _own(semiring: Semiring) -> Product:
    assert isinstance(semiring, Product)
    return semiring


def _symbols_of(semiring: Product, symbols: Symbols) -> Symbols:
    for name in semiring.names:
        symbols.declare(name)
    return symbols


def declare_levels(problem: Problem) -> Iterator[ModelError]:
    """Before any other named value, so that the semiring alone tells the codes of its levels."""
    semiring = _own(problem.semiring)
    _symbols_of(semiring, problem.symbols)
    if semiring.fault:
        yield ModelError(semiring.fault, Place(field="own_semiring"))


def read_cut(problem: Problem) -> Fraction | None:
    text = problem.model.own_semiring.cut if problem.model.own_semiring else ""
    with Field("model").at("cut"):
        return _own(problem.semiring).read(text) if text.strip() else None


def read_penalty(semiring: Semiring, given: Meaning | Decimal) -> Fraction:
    own = _own(semiring)
    if isinstance(given, Decimal):
        return own.of_texts([decimal_text(given)], is_penalty=True)
    names, texts = _symbols_of(own, Symbols()).names, []
    for term in map(as_constant, terms_of(given)):
        if term.kind is Kind.NAME:
            if term.low >= len(names) and not own.fault:
                raise FormulaError(Message("this penalty names no level of the semiring"))
            texts += names[term.low : term.low + 1]
        elif decimal_places(number := Fraction(term.number)) is None:
            raise FormulaError(
                Message("the penalty {penalty} is not an exact decimal", penalty=number)
            )
        else:
            texts.append(decimal_text(number))
    return own.of_texts(texts, is_penalty=True)


def read_table(
    problem: Problem, table: Table, kinds: Sequence[Kind], warn: Callable[[str], None]
) -> Levels:
    """The rows are read as those of a table of costs, in which a level's number stands for it."""
    own = _own(problem.semiring)
    numbers: dict[OwnLevel, int] = {}

    def numbered(cell: Cell) -> int:
        level = {"allowed": own.best, "forbidden": own.worst}.get(str(cell))
        return numbers.setdefault(own.read(str(cell)) if level is None else level, len(numbers))

    rows: list[Sequence[Cell]] = []
    try:
        for row in table.rows:
            rows.append((*row[:-1], numbered(row[-1])) if len(row) == len(kinds) + 1 else row)
        plain = replace(table, rows=rows, default=numbered(table.default))
    except FormulaError as error:
        if len(rows) == len(table.rows):
            raise FormulaError(Message("default: {cause}", cause=error.cause)) from None
        cause = Message("row {number}: {cause}", number=len(rows) + 1, cause=error.cause)
        raise FormulaError(cause) from None
    read = read_levels(plain, kinds, SEMIRINGS["weighted"], problem.symbols, warn)
    return OwnLevels(read.tuples, read.amounts, 0, tuple(numbers))
