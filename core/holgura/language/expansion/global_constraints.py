"""Reads the arguments of global constraints into terms, laid out as `terms.pxd` describes.

`no_overlap` is `cumulative` with demands and a capacity of 1.
"""

import math
from collections.abc import Sequence

from holgura.base.errors import FormulaError
from holgura.base.messages import Message
from holgura.language.collections import (
    Array,
    Meaning,
    ValueSet,
    as_constant,
    as_integer,
    as_items,
    as_term,
    check_size,
    check_table,
    subscript,
)
from holgura.language.factory import Factory
from holgura.language.payloads import Automaton
from holgura.language.terms import Kind, Op, Term

_CELLS_PER_STEP = 10


def _make(factory: Factory, op: Op, args: Sequence[Term], payload: object = None) -> Term:
    return factory.make(op, args, payload, Kind.TRUTH)


def alike(factory: Factory, meaning: Meaning) -> Sequence[Term]:
    items = as_items(factory, meaning)
    factory.common_kind(items)
    return items


def numbers(factory: Factory, meaning: Meaning, what: str, length: int) -> Sequence[Term]:
    """A single number stands for a list that repeats it."""
    items = [meaning] * length if isinstance(meaning, Term) else as_items(factory, meaning)
    if factory.common_kind(items) is Kind.NAME:
        raise FormulaError(Message("the {what} must be numbers", what=what))
    if len(items) != length:
        raise FormulaError(
            Message(
                "expected {length} {what} but found {count}",
                length=length,
                what=what,
                count=len(items),
            )
        )
    return items


def alldifferent(factory: Factory, *arguments: Meaning) -> Term:
    listed = arguments[0] if len(arguments) == 1 else Array([as_term(a) for a in arguments])
    return _make(factory, Op.ALLDIFFERENT, alike(factory, listed))


def cardinality(
    factory: Factory, listed: Meaning, values: Meaning, least: Meaning, most: Meaning | None = None
) -> Term:
    items = as_items(factory, listed)
    counted = [as_constant(value) for value in as_items(factory, values)]
    factory.common_kind([*items, *counted])
    codes = tuple(value.low for value in counted)
    if len(set(codes)) < len(codes):
        raise FormulaError(Message("a value to count is listed twice"))
    lows = numbers(factory, least, Message("counts"), len(codes))
    highs = lows if most is None else numbers(factory, most, Message("counts"), len(codes))
    return _make(factory, Op.CARDINALITY, [*items, *lows, *highs], codes)


def element(factory: Factory, index: Meaning, listed: Meaning, value: Meaning) -> Term:
    array = listed if isinstance(listed, Array) else Array(as_items(factory, listed))
    item = as_term(subscript(factory, array, [as_term(index)]))
    return factory.compare("=", item, as_term(value))


def table(factory: Factory, listed: Meaning, rows: Meaning) -> Term:
    items = as_items(factory, listed)
    cells = [as_constant(cell) for cell in as_items(factory, rows)]
    if not cells:
        return factory.broken(math.inf)
    width = len(items)
    if not isinstance(rows, Array) or rows.shape[1:] != (width,):
        raise FormulaError(
            Message("expected a table whose rows have {width} values each", width=width)
        )
    for column, item in enumerate(items):
        factory.common_kind([item, *cells[column::width]])
    codes = [cell.low for cell in cells]
    allowed = dict.fromkeys(tuple(codes[at : at + width]) for at in range(0, len(codes), width))
    return _make(factory, Op.TABLE, items, tuple(allowed))


def _lex(factory: Factory, first: Meaning, second: Meaning, strict: bool) -> Term:
    lists = [as_items(factory, first), as_items(factory, second)]
    shared = min(map(len, lists))
    if len(lists[0]) != len(lists[1]):
        strict = len(lists[0]) > len(lists[1])
    args = numbers(
        factory, Array([*lists[0][:shared], *lists[1][:shared]]), Message("items"), 2 * shared
    )
    return _make(factory, Op.LEX, args, strict)


def lex_less(factory: Factory, first: Meaning, second: Meaning) -> Term:
    return _lex(factory, first, second, strict=True)


def lex_lesseq(factory: Factory, first: Meaning, second: Meaning) -> Term:
    return _lex(factory, first, second, strict=False)


def regular(factory: Factory, listed: Meaning, *automaton: Meaning) -> Term:
    """MiniZinc also passes the transition table's two sizes, which the table itself tells us."""
    word = as_items(factory, listed)
    transitions, first, last = automaton[-3:]
    if not isinstance(transitions, Array) or len(transitions.index) != 2:
        raise FormulaError(
            Message("the transitions must be a table: a row per state, a column per symbol")
        )
    states, symbols = transitions.shape[0], transitions.index[1]
    symbols.check_member_kind(factory.common_kind(word) if word else symbols.kind)

    def state(meaning: Meaning, least: int = 1) -> int:
        number = as_integer(meaning)
        if not least <= number <= states:
            raise FormulaError(
                Message(
                    "there is no state {number}; the states are 1..{states}",
                    number=number,
                    states=states,
                )
            )
        return number - 1

    targets = iter([state(item, least=0) for item in as_items(factory, transitions)])
    check_size(states)
    # The propagator keeps a cell for each state and each symbol at each place of the word.
    check_table(cells := len(word) * (states + symbols.size))
    factory.budget.spend(cells // _CELLS_PER_STEP)
    steps = [(source, code, next(targets)) for source in range(states) for code in symbols]
    moves = tuple(step for step in steps if step[2] >= 0)
    accepting = frozenset(state(item) for item in as_items(factory, last))
    reached = {state(first)}
    for _ in word:
        factory.budget.spend(len(moves) // _CELLS_PER_STEP)
        before, reached = reached, {target for source, _, target in moves if source in reached}
        if reached == before:
            break
    if not reached & accepting:
        return factory.broken(math.inf)
    return _make(factory, Op.REGULAR, word, Automaton(states, moves, state(first), accepting))


def circuit(factory: Factory, listed: Meaning) -> Term:
    successors = alike(factory, listed)
    nodes = ValueSet.counting(len(successors))
    if isinstance(listed, Array) and len(listed.index) == 1:
        nodes = listed.index[0]
    nodes.check_member_kind(factory.common_kind(successors))
    return _make(factory, Op.CIRCUIT, successors, tuple(nodes))


def cumulative(
    factory: Factory,
    starts: Meaning,
    durations: Meaning,
    demands: Meaning,
    capacity: Meaning,
    present: Meaning | None = None,
) -> Term:
    """A task that is not `present` demands nothing."""
    tasks = len(as_items(factory, starts))
    if present is not None:
        amounts = numbers(factory, demands, Message("demands"), tasks)
        conditions = map(factory.condition, numbers(factory, present, Message("conditions"), tasks))
        pairs = zip(amounts, conditions, strict=True)
        demands = Array([factory.arithmetic(Op.MUL, *pair) for pair in pairs])
    args = [
        *numbers(factory, starts, Message("starts"), tasks),
        *numbers(factory, durations, Message("durations"), tasks),
        *numbers(factory, demands, Message("demands"), tasks),
        *numbers(factory, as_term(capacity), Message("capacity"), 1),
    ]
    return _make(factory, Op.CUMULATIVE, args)


def no_overlap(
    factory: Factory, starts: Meaning, durations: Meaning, present: Meaning | None = None
) -> Term:
    return cumulative(factory, starts, durations, factory.number(1), factory.number(1), present)
