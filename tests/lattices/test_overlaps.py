"""A limit on the size of an intersection means the same however it is compiled."""

import operator
from itertools import combinations, product

import pytest

import holgura
from holgura import Constraint, Model, Settings, Variable
from holgura.base.checkpoint import never_stop
from holgura.engines.kernel.compile.flatten import flatten
from holgura.explain import why_not
from holgura.language.grounding import ground
from holgura.textbook.engine_tree import SearchTree

SIGNS = {"<=": operator.le, "<": operator.lt, "=": operator.eq, "!=": operator.ne, ">": operator.gt}
VARIABLES = [Variable("A", "set of 1..4 with {2}"), Variable("B", "set of 2..5")]


def subsets(*elements):
    return [set(each) for size in range(5) for each in combinations(elements, size)]


PAIRS = [(a, b) for a, b in product(subsets(1, 2, 3, 4), subsets(2, 3, 4, 5)) if 2 in a]


def assert_solutions(constraint, holds, **options):
    model = Model(variables=VARIABLES, constraints=[constraint], **options)
    found = [tuple(each.values.values()) for each in holgura.solve(model, goal="all").solutions]
    expected = [(tuple(sorted(a)), tuple(sorted(b))) for a, b in PAIRS if holds(a, b)]
    assert sorted(tuple(map(tuple, each)) for each in found) == sorted(expected)


@pytest.mark.parametrize("sign", SIGNS)
@pytest.mark.parametrize("limit", [-1, 0, 1, 2, 4])
@pytest.mark.parametrize(
    ("text", "combine"),
    [
        ("A intersect B", operator.and_),
        ("A diff B", operator.sub),
        ("B intersect B", lambda a, b: b),
        ("(A union B) intersect (A diff B)", operator.sub),
    ],
)
def test_hard_limits(text, combine, sign, limit):
    constraint = Constraint(f"card({text}) {sign} {limit}")
    assert_solutions(constraint, lambda a, b: SIGNS[sign](len(combine(a, b)), limit))


def test_a_nested_limit_is_not_imposed():
    constraint = Constraint("card(A intersect B) <= 1 or 5 in B")
    assert_solutions(constraint, lambda a, b: len(a & b) <= 1 or 5 in b)


def test_a_soft_limit_is_violated_by_the_excess():
    constraint = Constraint("card(A intersect B) <= 1", penalty=2)
    assert_solutions(constraint, lambda a, b: len(a & b) <= 2, semiring="weighted", cut=3)


def test_a_hard_limit_is_one_propagator():
    variables = [Variable(name, "set of 1..5") for name in "AB"]
    model = Model(variables=variables, constraints=[Constraint("card(A intersect B) <= 1")])
    program = flatten(ground(model), Settings(), never_stop)
    assert [name for name, _ in program.propagators] == ["Overlap"]


def test_a_conflict_names_the_limit():
    formulas = ["card(A) = 4", "5 in B", "{2, 3} subset B", "card(A intersect B) <= 1"]
    problem = ground(Model(variables=VARIABLES, constraints=[*map(Constraint, formulas)]))
    assert {each.source for each in why_not(problem).conflict.members} == {0, 2, 3}


def test_failures_in_the_search_are_traced_to_the_limit():
    formulas = ["card(A) = 3", "A = B", "card(A intersect B) <= 1"]
    variables = [Variable(name, "set of 1..5") for name in "AB"]
    tree = SearchTree(Model(variables=variables, constraints=[*map(Constraint, formulas)]))
    assert tree.run.execute().status == "infeasible"
    assert 2 in tree.heat()
    assert None not in tree.heat()
