"""The built-in functions, by name."""

from collections.abc import Callable, Container, Sequence
from dataclasses import dataclass
from functools import partial

from holgura.language.collections import Array, Meaning, as_items, as_set, as_term
from holgura.language.expansion import composite_constraints as composites
from holgura.language.expansion import global_constraints as globals_
from holgura.language.expansion import rounding, time_relations
from holgura.language.factory import Factory
from holgura.language.real_terms import real_operation
from holgura.language.terms import ELEMENTARY, Kind, Op, Term, op_text

SEVERAL = range(1, 2**31)


@dataclass(frozen=True, slots=True)
class Function:
    """`build` takes the factory and then the arguments; `usage` is what an editor shows."""

    build: Callable[..., Meaning]
    arity: Container[int]
    usage: str


def _operands(factory: Factory, arguments: Sequence[Meaning]) -> Sequence[Term]:
    """Several arguments, or one list."""
    if len(arguments) == 1 and not isinstance(arguments[0], Term):
        return as_items(factory, arguments[0])
    return [as_term(argument) for argument in arguments]


def _count(factory: Factory, listed: Meaning, value: Meaning | None = None) -> Term:
    items = as_items(factory, listed)
    if value is None:
        return factory.sum([factory.condition(item) for item in items])
    return factory.sum([factory.compare("=", item, as_term(value)) for item in items])


def _length(factory: Factory, listed: Meaning) -> Term:
    return factory.number(
        listed.size if isinstance(listed, Array) else len(as_items(factory, listed))
    )


def _measured(factory: Factory, condition: Meaning, violation: Meaning) -> Term:
    """Where the condition fails, a comparison that cannot hold and is off by the violation."""
    amount, zero = as_term(violation), factory.number(0)
    if amount.kind is Kind.REAL:
        failure = factory.compare("<", factory.extreme(Op.MAX, [amount, zero]), zero)
    else:
        failure = factory.compare("<=", factory.extreme(Op.MAX, [amount, factory.number(1)]), zero)
    return factory.choose(factory.condition(as_term(condition)), factory.true, failure)


def _elementary(op: Op) -> Function:
    return Function(lambda f, a: real_operation(f, op, [as_term(a)]), (1,), f"{op_text(op)}(x)")


FUNCTIONS = {
    **{op_text(op): _elementary(op) for op in ELEMENTARY},
    "floor": Function(lambda f, a: rounding.floor(f, as_term(a)), (1,), "floor(x)"),
    "ceil": Function(lambda f, a: rounding.ceiling(f, as_term(a)), (1,), "ceil(x)"),
    "trunc": Function(lambda f, a: rounding.truncated(f, as_term(a)), (1,), "trunc(x)"),
    "abs": Function(lambda f, a: f.absolute(as_term(a)), (1,), "abs(x)"),
    "pow": Function(lambda f, *a: f.arithmetic(Op.POW, *map(as_term, a)), (2,), "pow(x, y)"),
    "let": Function(lambda _, a: as_term(a), (1,), "let {name = value} in formula"),
    "measured": Function(_measured, (2,), "measured(condition, violation)"),
    "min": Function(lambda f, *a: f.extreme(Op.MIN, _operands(f, a)), SEVERAL, "min(list)"),
    "max": Function(lambda f, *a: f.extreme(Op.MAX, _operands(f, a)), SEVERAL, "max(list)"),
    "sum": Function(lambda f, *a: f.sum(_operands(f, a)), SEVERAL, "sum(list)"),
    "forall": Function(lambda f, a: f.all_of(as_items(f, a)), (1,), "forall(i in S)(condition)"),
    "exists": Function(lambda f, a: f.any_of(as_items(f, a)), (1,), "exists(i in S)(condition)"),
    "count": Function(_count, (1, 2), "count(list, value)"),
    "length": Function(_length, (1,), "length(list)"),
    "card": Function(lambda f, a: f.number(as_set(a).size), (1,), "card(set)"),
    "alldifferent": Function(globals_.alldifferent, SEVERAL, "alldifferent(list)"),
    "cardinality": Function(globals_.cardinality, (3, 4), "cardinality(list, values, least, most)"),
    "element": Function(globals_.element, (3,), "element(index, list, value)"),
    "table": Function(globals_.table, (2,), "table(list, rows)"),
    "lex_less": Function(globals_.lex_less, (2,), "lex_less(list, list)"),
    "lex_lesseq": Function(globals_.lex_lesseq, (2,), "lex_lesseq(list, list)"),
    "regular": Function(globals_.regular, (4, 6), "regular(list, transitions, start, accepting)"),
    **{
        name: Function(partial(time_relations.point_relation, name), (2,), f"{name}(time, time)")
        for name in time_relations.POINT_RELATIONS
    },
    **{
        name: Function(
            partial(time_relations.interval_relation, name),
            (2,),
            f"{name}([start, end], [start, end])",
        )
        for name in time_relations.INTERVAL_RELATIONS
    },
    "gap": Function(time_relations.gap, (3,), "gap(time, time, {30..40, 60..90})"),
    "circuit": Function(globals_.circuit, (1,), "circuit(successors)"),
    "no_overlap": Function(globals_.no_overlap, (2, 3), "no_overlap(starts, durations)"),
    "cumulative": Function(
        globals_.cumulative, (4, 5), "cumulative(starts, durations, demands, capacity)"
    ),
    "one_at_a_time": Function(
        composites.one_at_a_time, (3, 4), "one_at_a_time(machines, starts, durations, setups)"
    ),
    "alldifferent_except": Function(
        composites.alldifferent_except, (2,), "alldifferent_except(list, value)"
    ),
    "count_distinct": Function(composites.count_distinct, (1,), "count_distinct(list)"),
    "inverse": Function(composites.inverse, (2,), "inverse(list, list)"),
    "bin_packing": Function(composites.bin_packing, (3,), "bin_packing(bins, sizes, capacity)"),
    "rectangles_apart": Function(
        composites.rectangles_apart, (4,), "rectangles_apart(lefts, bottoms, widths, heights)"
    ),
    "value_precede": Function(composites.value_precede, (2,), "value_precede(values, list)"),
    "subcircuit": Function(composites.subcircuit, (1,), "subcircuit(successors)"),
}

MINIZINC_NAMES = {
    "all_different": "alldifferent",
    "global_cardinality": "cardinality",
    "disjunctive": "no_overlap",
    "all_different_except": "alldifferent_except",
    "diffn": "rectangles_apart",
    "nvalue": "count_distinct",
    "value_precede_chain": "value_precede",
}
