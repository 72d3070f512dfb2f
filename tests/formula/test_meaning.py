"""Expected values are worked out from the manual's definitions, not taken from the code."""

import math
from fractions import Fraction
from itertools import permutations, product

import pytest

from holgura import Constraint, Data, Definition, Model, Variable, solve
from holgura.language.evaluation.evaluate import assess_all, value
from holgura.language.evaluation.measures import MEASURES
from holgura.language.grounding import Grounder, ground
from holgura.language.terms import Op
from holgura.model import SEMIRINGS

INF = math.inf
DECLARATIONS = {
    "data": [
        Data("m", formula="2 * n"),
        Data("n", 3),
        Data("cost", [[1, 2, 3], [4, 5, 6]]),
        Data("Day", formula="{tue, mon}"),
        Data("hours", [8, 6], index=["Day"]),
    ],
    "definitions": [Definition("apart", ["a", "b", "gap"], "abs(a - b) >= gap")],
    "variables": [
        *(Variable(name, "-9..9") for name in ("x", "y", "zero", "diff", "a b", "piñón")),
        Variable("p", "bool"),
        Variable("day", "Day"),
        Variable("q", "0..9", index=["1..n"]),
    ],
}
VALUES = {"x": 7, "y": -2, "zero": 0, "diff": 1, "a b": 4, "piñón": 5, "p": True, "day": "mon"}
VALUES |= {"q[1]": 2, "q[2]": 2, "q[3]": 1}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("-y ^ 2", -4),
        ("2 ^ 3 ^ 2", 512),
        ("zero ^ zero", 1),
        ("x - y - 1", 8),
        ("2 + x * y", -12),
        ("x div y", -3),
        ("-x div 2", -3),
        ("x mod y", 1),
        ("-x mod 2", -1),
        ("-7 div 2 + -7 mod 2", -4),
        ("p + (x > 0) + (y > 0)", 2),
        ("not x < 0 and y > 0", 0),
        ("p or p and false", 1),
        ("p or p xor p", 0),
        ("false -> false -> false", 0),
        ("false -> p <-> false", 0),
        ("x == 7 and y ≠ 1 and x ≥ 7 and y ≤ -2", 1),
        ("min(x, y, 3) + max([x, y])", 5),
        ("diff + 'a b' + pin\u0303o\u0301n", 10),
        ("if y > 0 then x div zero elseif p then 4 else 5 endif", 4),
        ("cost[q[1], diff] + cost[1, n] + m", 13),
        ("hours[day] - hours[tue]", -2),
        ("sum(cost[2, ..]) + sum(cost[.., 1])", 20),
        ("sum(i, j in 1..n where i < j)(i * j)", 11),
        ("sum(i in 1..n where q[i] = 2)(i)", 3),
        ("count(q, 2) + count(i in 1..n)(q[i] < 2)", 3),
        ("forall(d in Day)(hours[d] > 5) and not exists(v in q)(v > 2)", 1),
        ("card({1..4, 9} diff {2} intersect (0..5)) + length(q ++ [x])", 8),
        ("(x in {1, 5..8}) + (y in [x, -2]) + ({1} subset 1..2)", 3),
    ],
)
def test_value(text, expected):
    grounder = Grounder(Model(**DECLARATIONS))
    assert not grounder.declaration_errors
    assert value(grounder.meaning(text), grounder.problem.assignment(VALUES)) == expected


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("x <= y", 9),
        ("x < y", 10),
        ("y >= x", 9),
        ("y > y", 1),
        ("x = y", 9),
        ("x != 7", 1),
        ("day = tue", 1),
        ("7 <= 3", 4),
        ("0 <= y <= -9", 7),
        ("x <= 5 and y >= 3", 5),
        ("x <= 5 or y >= 3", 2),
        ("7 <= 5 or 1 >= 9", 2),
        ("not not x <= 0", 1),
        ("true -> x <= 0", 1),
        ("not p", 1),
        ("if p then x <= 4 else x <= 0 endif", 3),
        ("apart(x, y, 12)", 3),
        ("x div zero = 1", INF),
        ("x mod zero != 1", INF),
        ("x ^ y = 0", INF),
        ("q[x] = 2", INF),
        ("cost[1, x - 3] = 4", INF),
        ("not x div zero = 1", 0),
        ("x div zero = 1 or x = 4", 3),
        ("(x div zero = 1) = 0", 0),
        ("alldifferent([q[1], q[2], q[3] + 1, x])", 2),
        ("alldifferent([x div zero, y])", INF),
        ("cardinality(q, [1, 2, 3], [0, 0, 2], [1, 1, 2])", 3),
        ("element(3, q, 5)", 4),
        ("table(q, [[1, 1, 2], [2, 3, 3]])", 2),
        ("lex_less(q, [2, -1, 9])", 3),
        ("lex_less(q, q)", 1),
        ("lex_less([2, 2], q)", 0),
        ("regular(q, [[1, 0]], 1, {1})", 2),
        ("circuit(q)", 1),
        ("no_overlap(q, [2, 3, 2])", 3),
        ("cumulative(q, [2, 3, 2], [2, 1, 3], 4)", 2),
        ("cumulative(q, [y, 1, 1], 1, 4)", INF),
    ],
)
def test_violation(formula, expected):
    constraints = [Constraint(formula), Constraint(formula, measure="flat")]
    problem = ground(Model(constraints=constraints, **DECLARATIONS))
    distance, flat = assess_all(problem, problem.assignment(VALUES))
    assert (distance.violation, flat.violation) == (expected, min(expected, 1))


def test_the_circuit_measure_is_the_fewest_changes():
    nodes = range(4)
    circuits = [
        [order[(order.index(node) + 1) % 4] for node in nodes] for order in permutations(nodes)
    ]
    for successors in product(range(5), repeat=4):
        assert MEASURES[Op.CIRCUIT](successors, nodes) == MEASURES[Op.TABLE](successors, circuits)


def test_tolerance_is_exact_where_doubles_are_not():
    assert SEMIRINGS["fuzzy"].tolerance(Fraction("0.05"), Fraction("0.8")) == 4
    assert SEMIRINGS["fuzzy"].tolerance(Fraction("0.25"), None) == 3


def test_each_member_of_a_family_has_its_own_penalty_and_level():
    family = Constraint("q[i] >= 3", repeat="i in 1..n where i != 2", penalty="cost[1, i] / 10")
    problem = ground(Model(semiring="fuzzy", constraints=[family], **DECLARATIONS))
    assessed = assess_all(problem, problem.assignment(VALUES))
    assert [(each.constraint.member, each.level) for each in assessed] == [
        ("i = 1", Fraction("0.9")),
        ("i = 3", Fraction("0.4")),
    ]


@pytest.mark.parametrize(("n", "count"), [(3, 0), (6, 4), (9, 352)])
def test_changing_n_resizes_the_queens(n, count):
    lists = ("q", "[q[i] + i | i in 1..n]", "[q[i] - i | i in 1..n]")
    model = Model(
        data=[Data("n", n)],
        variables=[Variable("q", "1..n", index=["1..n"])],
        constraints=[Constraint(f"alldifferent({each})") for each in lists],
    )
    assert solve(model, goal="count").count == count


def test_a_models_own_names_win_over_built_in_ones():
    model = Model(
        variables=[Variable(name, "1..2") for name in ("pi", "sum", "mod", "in")],
        definitions=[Definition("abs", ["v"], "v + 1")],
        constraints=[Constraint("sum([pi, sum]) = abs(1) and mod mod in = 1")],
    )
    (only,) = solve(model, goal="all").solutions
    assert only.values == {"pi": 1, "sum": 1, "mod": 1, "in": 2}
