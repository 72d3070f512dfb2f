"""Global constraints that are made of other terms, so that every engine knows them already."""

from collections.abc import Iterable, Sequence
from itertools import combinations

from holgura.base.errors import FormulaError
from holgura.base.messages import Message
from holgura.language.collections import (
    Array,
    Meaning,
    ValueSet,
    as_constant,
    as_items,
    check_table,
)
from holgura.language.expansion import global_constraints
from holgura.language.expansion.global_constraints import alike, numbers
from holgura.language.factory import Factory
from holgura.language.payloads import first_appearances
from holgura.language.ranges import Ranges
from holgura.language.terms import Kind, Op, Term


def _none_of(factory: Factory, faults: Iterable[Term]) -> Term:
    """Its violation is the sum of the faults."""
    return factory.compare("<=", factory.sum(list(faults)), factory.number(0))


def _index(listed: Meaning, length: int) -> ValueSet:
    if isinstance(listed, Array) and len(listed.index) == 1:
        return listed.index[0]
    return ValueSet.counting(length)


def _members(factory: Factory, values: ValueSet) -> list[Term]:
    return [factory.constant(code, values.kind) for code in values]


def _reachable(items: Iterable[Term]) -> Ranges:
    return Ranges((item.low, item.high) for item in items)


def _pairs(factory: Factory, count: int) -> Iterable[tuple[int, int]]:
    factory.budget.spend(count * count)
    return combinations(range(count), 2)


def alldifferent_except(factory: Factory, listed: Meaning, free: Meaning) -> Term:
    items, exempt = alike(factory, listed), as_constant(free)
    kind = factory.common_kind([*items, exempt])
    values = _reachable(items) - Ranges.of([exempt.low])
    if values.size <= len(items) ** 2:
        factory.budget.spend(values.size)
        counted = Array([factory.constant(code, kind) for code in values])
        limits = factory.number(0), factory.number(1)
        return global_constraints.cardinality(factory, Array(items), counted, *limits)
    counted_items = (
        factory.all_of([factory.compare("!=", item, exempt), _is_repeat(factory, items, at)])
        for at, item in enumerate(items)
    )
    return _none_of(factory, counted_items)


def _is_repeat(factory: Factory, items: Sequence[Term], at: int) -> Term:
    factory.budget.spend(at)
    return factory.any_of([factory.compare("=", items[at], other) for other in items[:at]])


def count_distinct(factory: Factory, listed: Meaning) -> Term:
    items = alike(factory, listed)
    values = _reachable(items)
    if values.size > 2 * len(items):
        firsts = [factory.negation(_is_repeat(factory, items, at)) for at in range(len(items))]
        return factory.sum(firsts)
    factory.budget.spend(values.size * len(items))
    members = _members(factory, ValueSet(factory.common_kind(items), values))
    return factory.sum(
        [factory.any_of([factory.compare("=", item, each) for item in items]) for each in members]
    )


def inverse(factory: Factory, first: Meaning, second: Meaning) -> Term:
    sides = [(alike(factory, each), each) for each in (first, second)]
    indexed = [(items, _index(listed, len(items))) for items, listed in sides]
    factory.budget.spend(2 * len(sides[0][0]) * len(sides[1][0]))
    faults = []
    for (items, own), (partners, theirs) in (indexed, indexed[::-1]):
        theirs.check_member_kind(factory.common_kind(items) if items else theirs.kind)
        places = _members(factory, theirs)
        for item, place in zip(items, _members(factory, own), strict=True):
            cases = [
                factory.implication(
                    factory.compare("=", item, there), factory.compare("=", partner, place)
                )
                for there, partner in zip(places, partners, strict=True)
            ]
            answered = factory.all_of([factory.member(item, theirs.codes), *cases])
            faults.append(factory.negation(answered))
    return _none_of(factory, faults)


def bin_packing(factory: Factory, bins: Meaning, sizes: Meaning, capacity: Meaning) -> Term:
    """With one capacity for all, every value is a bin. With a list, its indices are the bins."""
    items = alike(factory, bins)
    amounts = numbers(factory, sizes, Message("sizes"), len(items))
    if isinstance(capacity, Term):
        names = ValueSet(factory.common_kind(items), _reachable(items))
    else:
        names = _index(capacity, len(as_items(factory, capacity)))
        names.check_member_kind(factory.common_kind(items) if items else names.kind)
    factory.budget.spend(names.size * len(items))
    limits = numbers(factory, capacity, Message("capacities"), names.size)
    zero = factory.number(0)
    faults = [factory.negation(factory.member(item, names.codes)) for item in items]
    for name, limit in zip(_members(factory, names), limits, strict=True):
        load = [
            factory.arithmetic(Op.MUL, amount, factory.compare("=", item, name))
            for item, amount in zip(items, amounts, strict=True)
        ]
        overload = factory.sum([*load, limit], [1] * len(load) + [-1])
        faults.append(factory.extreme(Op.MAX, [overload, zero]))
    return _none_of(factory, faults)


def _ends_by(factory: Factory, parts: Sequence[Term], start: Term) -> Term:
    return factory.compare("<=", factory.sum(parts), start)


def rectangles_apart(
    factory: Factory, lefts: Meaning, bottoms: Meaning, widths: Meaning, heights: Meaning
) -> Term:
    count = len(as_items(factory, lefts))
    x, y = (numbers(factory, each, Message("positions"), count) for each in (lefts, bottoms))
    width, height = (numbers(factory, each, Message("sizes"), count) for each in (widths, heights))

    def overlap(a: int, b: int) -> Term:
        ways = [
            _ends_by(factory, (place[one], size[one]), place[other])
            for place, size in ((x, width), (y, height))
            for one, other in ((a, b), (b, a))
        ]
        return factory.negation(factory.any_of(ways))

    return _none_of(factory, (overlap(a, b) for a, b in _pairs(factory, count)))


def one_at_a_time(
    factory: Factory,
    machines: Meaning,
    starts: Meaning,
    durations: Meaning,
    setups: Meaning | None = None,
) -> Term:
    """`setups[a, b]` must pass between the end of task a and the start of a later task b."""
    count = len(as_items(factory, starts))
    begin = numbers(factory, starts, Message("starts"), count)
    length = numbers(factory, durations, Message("durations"), count)
    places = [machines] * count if isinstance(machines, Term) else alike(factory, machines)
    if len(places) != count:
        raise FormulaError(Message("expected a machine for each of the {count} tasks", count=count))
    pairs = _pairs(factory, count)
    given = factory.number(0) if setups is None else setups
    pauses = numbers(factory, given, Message("set-up times"), count * count)

    def clash(a: int, b: int) -> Term:
        orders = [
            _ends_by(factory, (begin[one], length[one], pauses[one * count + other]), begin[other])
            for one, other in ((a, b), (b, a))
        ]
        apart = factory.compare("!=", places[a], places[b])
        return factory.negation(factory.any_of([apart, *orders]))

    return _none_of(factory, (clash(a, b) for a, b in pairs))


def value_precede(factory: Factory, values: Meaning, listed: Meaning) -> Term:
    items = as_items(factory, listed)
    ordered = [as_constant(value) for value in as_items(factory, values)]
    factory.common_kind([*items, *ordered])
    ranks = {value.low: at for at, value in enumerate(ordered)}
    if len(ranks) < len(ordered):
        raise FormulaError(Message("a value is listed twice"))
    symbols, states = _reachable(items) | Ranges.of(ranks), len(ranks) + 1
    check_table(cells := states * symbols.size + len(items) * (states + symbols.size))
    factory.budget.spend(cells)
    if not (items and ranks):
        return factory.true
    return factory.make(Op.REGULAR, items, first_appearances([*ranks], symbols), Kind.TRUTH)


def subcircuit(factory: Factory, listed: Meaning) -> Term:
    """The nodes that are left out are spliced in, in order, just before the first one visited."""
    successors = alike(factory, listed)
    count = len(successors)
    nodes = _index(listed, count)
    nodes.check_member_kind(factory.common_kind(successors) if successors else nodes.kind)
    factory.budget.spend(count * count)
    names = _members(factory, nodes)
    stays = [factory.compare("=", *pair) for pair in zip(successors, names, strict=True)]
    places, beyond = factory.counting(count), factory.number(count)

    def first_of(marks: Sequence[Term], otherwise: Term) -> Term:
        return factory.element(factory.extreme(Op.MIN, [*marks, beyond]), [*names, otherwise])

    if not count:
        return factory.true
    cases = list(zip(stays, places, strict=True))
    left_out = [factory.choose(stay, place, beyond) for stay, place in cases]
    entry = first_of([factory.choose(stay, beyond, place) for stay, place in cases], names[0])
    detour = first_of(left_out, entry)
    whole = [
        factory.choose(
            stays[at],
            first_of(left_out[at + 1 :], entry),
            factory.choose(factory.compare("=", successor, entry), detour, successor),
        )
        for at, successor in enumerate(successors)
    ]
    closed = global_constraints.circuit(factory, Array(whole, [nodes]))
    distinct = global_constraints.alldifferent(factory, Array(successors))
    return _none_of(factory, [factory.negation(factory.all_of([distinct, closed]))])
