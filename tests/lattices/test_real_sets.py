"""Finite sets of real numbers, against Python's sets of fractions."""

import json
from fractions import Fraction
from itertools import combinations, product

import pytest

import holgura
from holgura import Constraint, Model, ModelError, Variable, explain, plan
from holgura.cli.main import main


def subsets(*texts):
    numbers = list(map(Fraction, texts))
    return [set(x) for size in range(len(numbers) + 1) for x in combinations(numbers, size)]


def solutions(model):
    return holgura.solve(model, goal="all").solutions


RULES = {
    "A subset B": lambda a, b, k: a <= b,
    "k subset A": lambda a, b, k: k <= a,
    "A < k union B": lambda a, b, k: a < k | b,
    "A symdiff B = {1/3, 2} diff k": lambda a, b, k: a ^ b == {Fraction(1, 3), 2} - k,
    "meet(A, B) = {0.5} and A intersect (1..9) = k": (
        lambda a, b, k: a & b == {Fraction(1, 2)} and a & {2} == k
    ),
    "sum(A) = sum(x in B)(x * 2) - 0.5": lambda a, b, k: sum(a) == 2 * sum(b) - Fraction(1, 2),
    "max(A) < min(B)": lambda a, b, k: a and b and max(a) < min(b),
    "card(k) in A or card(B) / 2 in A": lambda a, b, k: {len(k), Fraction(len(b), 2)} & a,
    "partition([A, B, k], {-1.25, 0.5, 1, 2})": (
        lambda a, b, k: sorted([*a, *b, *k]) == [-1.25, 0.5, 1, 2]
    ),
    "(if 1 in k then A else k) != B": lambda a, b, k: (a if 1 in k else k) != b,
}


@pytest.mark.parametrize("rule", RULES)
def test_a_formula_means_what_it_does_on_sets_of_fractions(rule):
    domains = {"A": "set of {2, 0.5, -1.25}", "B": "set of {1/3, 0.5, 2.0}", "k": "set of 1..2"}
    variables = [Variable(*each) for each in domains.items()]
    found = solutions(Model(variables=variables, constraints=[Constraint(rule)]))
    every = product(subsets("2", "0.5", "-1.25"), subsets("1/3", "0.5", "2"), subsets("1", "2"))
    wanted = [[sorted(map(float, x)) for x in each] for each in every if RULES[rule](*each)]
    assert wanted
    assert sorted([list(x) for x in each.values.values()] for each in found) == sorted(wanted)


def test_the_bounds_of_fernandez_leivas_example_4_4():
    variables = [
        Variable("x", "set of {5.6, 1.2, 3.0, 7.4, 9.3} with {1.2, 3.0}"),
        Variable("y", "set of {3.0, 1.2, 7.4, 4.8}"),
    ]
    problem = explain.ground(Model(variables=variables, constraints=[Constraint("x <= y")]))
    left = explain.live_domains(problem)
    texts = [explain.domains.remaining_text(problem, head, left) for head in problem.heads()]
    assert texts == ["{1.2, 3.0}..{1.2, 3.0, 7.4}", "{1.2, 3.0}..{1.2, 3.0, 4.8, 7.4}"]


def test_a_real_variable_may_be_a_member():
    model = Model(
        variables=[Variable("r", "[0, 2]")], constraints=[Constraint("r in {0.1, 1.5, 7}")]
    )
    found = sorted((float(each.values["r"]), each.certified) for each in solutions(model))
    assert found == [(pytest.approx(0.1), True), (1.5, True)]


@pytest.mark.parametrize(
    ("domain", "words"),
    [
        ("set of [0, 1]", "list the numbers"),
        ("set of {0.5, red}", "either names or numbers"),
        ("set of {0.5, sqrt(2)}", "a decimal or a fraction"),
        ("set of {0.5, 1} with {0.7}", "not among the possible"),
    ],
)
def test_a_faulty_domain_says_why(domain, words):
    with pytest.raises(ModelError, match=words):
        holgura.solve(Model(variables=[Variable("A", domain)]))


def test_the_trays_are_listed_pinned_and_kept(tmp_path, capsys):
    sample = holgura.find_sample("two-trays")
    every = subsets("0.5", "1.2", "1.7", "2.5", "3", "4.1")
    level = [
        x for x in every if Fraction("4.1") in x and len(x) <= 3 and abs(2 * sum(x) - 13) <= 0.5
    ]
    assert main(["solve", str(sample.path), "--json"]) == 0
    listed = [x["values"]["left"] for x in json.loads(capsys.readouterr().out)["solutions"]]
    assert sorted(listed) == sorted(sorted(map(float, each)) for each in level)
    assert main(["explain", str(sample.path), "--pin", "left={2.5, 4.1}"]) == 0
    assert "{0.5, 1.2, 1.7, 3.0}" in capsys.readouterr().out
    holgura.save(plan.keep(sample.load(), solutions(sample.load())[0]), tmp_path / "kept.holgura")
    assert plan.check(holgura.load(tmp_path / "kept.holgura")).valuation == 1
