"""Every domain and operation, through the engines, against its definition."""

import operator
from decimal import Decimal
from itertools import product

import pytest

import holgura
from holgura.explain.nearest import pinned, read_value
from holgura.formats.project.reader import parse_project
from holgura.formats.project.writer import project_text
from holgura.language.grounding import ground
from holgura.language.syntax.spelling import value_text
from holgura.model import Constraint, Model, NamedDomain, Variable
from reference_domains import DOMAINS, chain, numbers, stacked, subsets

each_domain = pytest.mark.parametrize("domain", DOMAINS, ids=lambda each: each.text)


def model_of(domain, names, *constraints, **options):
    return Model(
        domains=[NamedDomain("D", domain.text)],
        variables=[Variable(name, "D") for name in names.split()] + options.pop("more", []),
        constraints=[Constraint(each) if isinstance(each, str) else each for each in constraints],
        **options,
    )


def rows(model):
    """Each solution once, or the test fails."""
    found = [tuple(each.values.values()) for each in holgura.solve(model, goal="all").solutions]
    assert len(found) == len(set(found)) == holgura.solve(model, goal="count").count
    return set(found)


@each_domain
def test_comparisons(domain):
    at_most = domain.at_most
    for sign, holds in {
        "=": operator.eq,
        "!=": operator.ne,
        "<=": at_most,
        ">": lambda a, b: a != b and at_most(b, a),
    }.items():
        expected = {pair for pair in product(domain.values, repeat=2) if holds(*pair)}
        assert rows(model_of(domain, "x y", f"x {sign} y")) == expected


@each_domain
@pytest.mark.parametrize("function", ["meet", "join"])
def test_bounds(domain, function):
    triples = {
        (a, b, domain.bound(a, b, function == "join")) for a, b in product(domain.values, repeat=2)
    }
    expected = {each for each in triples if each[2] is not None}
    assert rows(model_of(domain, "x y z", f"z = {function}(x, y)")) == expected


@each_domain
def test_a_generic_rule_means_the_order(domain):
    rule = "x within [bottom, max(y)] and y within [min(x), top]"
    expected = {pair for pair in product(domain.values, repeat=2) if domain.at_most(*pair)}
    assert rows(model_of(domain, "x y", rule)) == expected


@each_domain
def test_a_variable_subscript_picks_a_value_or_is_undefined(domain):
    model = model_of(domain, "x y", "[x, y][k] != x", more=[Variable("k", "0..3")])
    assert rows(model) == {(a, b, 2) for a, b in product(domain.values, repeat=2) if a != b}


@each_domain
def test_a_value_reads_back_as_a_pin_and_as_a_formula(domain):
    problem = ground(model_of(domain, "x"))
    listed = [each.values["x"] for each in holgura.solve(problem.model, goal="all").solutions]
    assert sorted(listed, key=domain.values.index) == domain.values
    for value in listed:
        assert read_value(problem, 0, value_text(value)) == value
        assert problem.shown_value(0, problem.assignment({"x": value})) == value
        assert rows(model_of(domain, "x", f"x = {value_text(value)}")) == {(value,)}
    assert all(each.domain.size == 1 for each in pinned(problem, {"x": listed[-1]}).variables)


@each_domain
def test_the_project_file_keeps_it(domain):
    model = model_of(domain, "x")
    assert parse_project(project_text(model), pytest.fail) == model


@each_domain
@pytest.mark.parametrize(
    ("semiring", "kept", "broken"),
    [("fuzzy", "1", "0.7"), ("probabilistic", "1", "0.7"), ("weighted", "0", "0.3")],
)
def test_a_soft_equation_is_violated_by_one(domain, semiring, kept, broken):
    model = model_of(domain, "x y", Constraint("x = y", penalty=Decimal("0.3")), semiring=semiring)
    found = {
        tuple(s.values.values()): s.valuation for s in holgura.solve(model, goal="all").solutions
    }
    pairs = product(domain.values, repeat=2)
    assert found == {(a, b): Decimal(kept if a == b else broken) for a, b in pairs}


@pytest.mark.parametrize(
    ("domain", "others"),
    [(chain("a", "b"), ["a", "c"]), (stacked(numbers(0, 1), chain("a")), [0, 1, 2])],
)
def test_a_plain_value_outside_the_domain_is_unequal(domain, others):
    y = Variable("y", numbers(*others).text)
    pairs = set(product(domain.values, others))
    assert rows(model_of(domain, "x", "x != y", more=[y])) == {(a, b) for a, b in pairs if a != b}
    assert rows(model_of(domain, "x", "x = y", more=[y])) == {(a, b) for a, b in pairs if a == b}


# The violation of each formula on sets A and B and a number k; None where it is infinite.
SET_FORMULAS = {
    "A symdiff B = {1}": lambda a, b, k: a ^ b != {1},
    "A diff B subset {k}": lambda a, b, k: not a - b <= {k},
    "A subset 2..1000000000": lambda a, b, k: 1 in a,
    "k in A union B": lambda a, b, k: k not in a | b,
    "not (k in A intersect B)": lambda a, b, k: k in a & b,
    "card(A intersect B) >= k": lambda a, b, k: max(0, k - len(a & b)),
    "sum(A) = sum(i in B where i > 2)(k)": lambda a, b, k: abs(sum(a) - k * sum(i > 2 for i in b)),
    "min(A) + 1 >= max(B)": lambda a, b, k: max(0, max(b) - min(a) - 1) if a and b else None,
    "forall(i in A)(i + 1 in B)": lambda a, b, k: any(i + 1 not in b for i in a),
    "disjoint(A, B, {k})": lambda a, b, k: len(a) + len(b) + 1 - len(a | b | {k}),
    "partition([A, B], 1..3)": lambda a, b, k: sum(
        abs((i in a) + (i in b) - (i <= 3)) for i in range(1, 5)
    ),
    "alldifferent([A, B, {2}])": lambda a, b, k: 3 - len({a, b, frozenset({2})}),
    "(if k > 1 then A else {3} endif) = B": lambda a, b, k: (a if k > 1 else {3}) != b,
    "card([A, B][k]) = 1": lambda a, b, k: abs(len([a, b][k - 1]) - 1) if k in (1, 2) else None,
}


@pytest.mark.parametrize("formula", SET_FORMULAS)
def test_set_formulas_hard_and_soft(formula):
    first, second = subsets(1, 2, 3), subsets(2, 3, 4)
    variables = [Variable("A", first.text), Variable("B", second.text), Variable("k", "0..3")]
    violations = {
        (a, b, k): SET_FORMULAS[formula](frozenset(a), frozenset(b), k)
        for a, b, k in product(first.values, second.values, range(4))
    }
    hard = Model(variables=variables, constraints=[Constraint(formula)])
    assert rows(hard) == {row for row, amount in violations.items() if amount == 0}
    soft = Model(
        semiring="weighted",
        variables=variables,
        constraints=[Constraint(formula, penalty=Decimal(1))],
    )
    found = {
        tuple(s.values.values()): s.valuation for s in holgura.solve(soft, goal="all").solutions
    }
    assert found == {row: amount for row, amount in violations.items() if amount is not None}
