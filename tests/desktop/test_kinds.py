"""The formulas that forms write, and their recognition. No widgets are involved."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from holgura import Data, Definition, Model, Variable
from holgura.editing.cells import cell_text, parse_cell
from holgura.editing.domains import DomainParts, read_domain, write_domain
from holgura.editing.kinds import Filling, Shapes, kinds_for, recognise
from holgura.editing.kinds.text import shape
from holgura.language.evaluation.evaluate import value
from holgura.language.grounding import Grounder
from holgura.language.syntax.parser import parse

MODEL = Model(
    variables=[*(Variable(name, "-5..5") for name in "xyz"), Variable("q", "1..3", index=["1..3"])],
    data=[Data("moves", [[1, 2], [0, 1]]), Data("d", [1, 2, 1]), Data("S", formula="{1, 3}")],
    definitions=[Definition("near", ["a", "b"], "abs(a - b) <= 1")],
)
KINDS = {kind.key: kind for kind in kinds_for(MODEL)}
SHAPES = Shapes(MODEL)

FORMULAS = [
    ("events", "not_later(x, y + 1)"),
    ("time_gap", "gap(x, y, {1..2, 4})"),
    ("intervals", "meets([x, x + 2], [y, z])"),
    ("either_timing", "before([x, y], [z, 5]) or during([x, y], [z, 5])"),
    ("compare", "x >= y"),
    ("compare", "x < '?'"),
    ("compare", "(x < y) = (y < z)"),
    ("compare", "x + 1 < y"),
    ("compare", "x - 2 >= y + 1"),
    ("arithmetic", "x + 1 = y"),
    ("arithmetic", "x + y < z"),
    ("arithmetic", "x mod 3 != z"),
    ("arithmetic", "x - (y - 1) = z"),
    ("arithmetic", "(-x) ^ 2 <= z + 1"),
    ("distance", "abs(x - y) > 2"),
    ("alldifferent", "alldifferent([x + 1, y - 2, z])"),
    ("alldifferent", "alldifferent(q)"),
    ("alldifferent", "alldifferent(q ++ [x, y])"),
    ("alldifferent", "alldifferent([q[i] - i | i in 1..3])"),
    ("sum", "2 * x - 3 * y + z <= 4"),
    ("sum", "-x + 2 * y = 0"),
    ("sum", "sum(q) - x = 4"),
    ("sum", "sum(i in 1..3)(d[i] * q[i]) >= 5"),
    ("count", "count([x, y], 2) <= 1"),
    ("member", "x in {1, 3..4}"),
    ("member", "x in S"),
    ("logic", "x > 1 -> y = 2"),
    ("logic", "(x = 1 or y = 1) and z = 1"),
    ("cardinality", "cardinality(q, [1, 2], 0, [1, 2])"),
    ("element", "element(x, d, y)"),
    ("rows", "table([x, y], moves)"),
    ("lex", "lex_less([x, y], [y, z])"),
    ("regular", "regular(q, moves, 1, {1, 2})"),
    ("circuit", "circuit(q)"),
    ("no_overlap", "no_overlap([x, y], 2)"),
    ("cumulative", "cumulative(q, d, [1, 2, 1], 2)"),
    ("no_overlap", "no_overlap([x, y], 2, [z = 1, true])"),
    ("cumulative", "cumulative(q, d, 1, 2, [q[i] > 1 | i in 1..3])"),
    ("machines", "one_at_a_time([x, y], [y, z], 2, 1)"),
    ("subcircuit", "subcircuit(q)"),
    ("different_except", "alldifferent_except(q, 1)"),
    ("distinct_count", "count_distinct(q) <= 2"),
    ("inverse", "inverse(q, [x, y, z])"),
    ("bin_packing", "bin_packing(q, d, 4)"),
    ("rectangles", "rectangles_apart([x, y], [y, z], 2, [1, 2])"),
    ("value_precede", "value_precede([1, 2], q)"),
    ("inclusion", "A subset B union {1}"),
    ("inclusion", "x in A"),
    ("set_operation", "A symdiff B = {1}"),
    ("set_size", "card(A intersect B) <= 1"),
    ("disjoint", "disjoint([A, B])"),
    ("partition", "partition([A, B], 1..3)"),
    ("bound", "meet(x, y) = z"),
    ("rule", "x within (min(y) + 1, top]"),
    ("call near", "near(x, y + 1)"),
]


@pytest.mark.parametrize(("key", "formula"), FORMULAS)
def test_a_formula_opens_in_its_form_and_is_written_back_unchanged(key, formula):
    kind, filling = recognise(formula, list(KINDS.values()), SHAPES)
    assert kind.key == key
    assert kind.write(filling, SHAPES) == formula


def test_every_kind_has_an_example():
    assert {key for key, _ in FORMULAS} == set(KINDS)


@pytest.mark.parametrize(
    "formula", ["1 <= x <= 5", "x <", "", "not (x = y)", "forall(i in S)(q[i] > 1)"]
)
def test_what_no_form_can_hold_stays_as_typed(formula):
    assert recognise(formula, list(KINDS.values()), SHAPES) is None


OPERANDS = st.sampled_from(
    ["x", "-2", "y - z", "-x + 1", "x * y", "x div 2", "x < y", "-(x + y)", "2 ^ 2"]
)


@settings(derandomize=True, deadline=None, max_examples=150)
@given(st.lists(OPERANDS, min_size=5, max_size=5), st.sampled_from(["+", "-", "*"]))
def test_whatever_is_typed_in_a_field_stays_one_operand(operands, operation):
    a, b, c, d, e = operands
    arithmetic = {"a": a, "operation": operation, "b": b, "relation": "<=", "result": c}
    written = KINDS["arithmetic"].write(Filling(arithmetic), SHAPES)
    assert shape(parse(written)) == shape(parse(f"({a}) {operation} ({b}) <= ({c})"))

    grounder = Grounder(MODEL)

    def number(text):
        return value(grounder.meaning(text), [3, -4, 5, 1, 1, 1])

    total = number(a) * number(b) + number(c) * number(d)
    summed = Filling(
        {"each": "", "relation": "=", "total": f"{total} + ({e}) - ({e})"}, [(a, b), (c, d)]
    )
    assert number(KINDS["sum"].write(summed, SHAPES))
    shifted = Filling({"each": ""}, [(a, b), (str(number(a) + number(b)), "")])
    assert not number(KINDS["alldifferent"].write(shifted, SHAPES))


@pytest.mark.parametrize(
    ("text", "parts"),
    [
        ("-3..n - 1", DomainParts("range", "-3", "n - 1")),
        ("{16, -30, 44..50}", DomainParts("list", "16, -30, 44..50")),
        ("{red, 'dark green'}", DomainParts("list", "red, 'dark green'")),
        ("bool", DomainParts("truth")),
        ("{n + 1, 2}", DomainParts("formula", "{n + 1, 2}")),
    ],
)
def test_domains_go_to_their_fields_and_back(text, parts):
    assert read_domain(text) == parts
    assert write_domain(parts) == text


def test_listed_names_need_no_quotes():
    assert (
        write_domain(DomainParts("list", "dark red, t-shirt,blue,"))
        == "{'dark red', 't-shirt', blue}"
    )


@pytest.mark.parametrize("cell", [3, -1, True, "red", "12", "true", " padded", "'quoted'"])
def test_a_cell_keeps_its_type_through_the_grid(cell):
    assert repr(parse_cell(cell_text(cell))) == repr(cell)
