import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from holgura import solve
from holgura.language.evaluation.evaluate import assess_all, valuation
from holgura.model import SEMIRINGS
from holgura.model.settings import CHOICES
from random_models import brute_force, listed_ranks, projected, random_model

seeded = settings(max_examples=80, derandomize=True, deadline=None, database=None)
generators = st.randoms(use_true_random=True)


def check_every_goal(rng, semiring):
    model = random_model(rng, semiring)
    problem, ranks = brute_force(model)
    expected = projected(problem, ranks)

    def run(goal, **options):
        names = ("branching", "objective_search", "strategy")
        options |= {name: rng.choice(CHOICES[name]) for name in names if rng.random() < 0.5}
        return solve(model, goal=goal, seed=rng.randint(0, 2), **options)

    result = run("all")
    assert result.status == ("complete" if ranks else "infeasible")
    assert dict(listed_ranks(problem, ranks, result)) == expected
    assert run("count").count == len(expected)
    result = run("first")
    assert result.status == ("satisfied" if ranks else "infeasible")
    assert all(expected[key] == own for key, own in listed_ranks(problem, ranks, result))
    for method in CHOICES["method"]:
        result = run("best", method=method)
        assert result.status == ("optimal" if ranks else "infeasible")
        series = [own for _, own in listed_ranks(problem, ranks, result)]
        assert series == sorted(set(series), reverse=True)
        assert series[-1:] == sorted(ranks.values())[:1]
    series = [own for _, own in listed_ranks(problem, ranks, run("best", best_count=3))]
    assert series[::-1] == sorted(expected.values())[:3]


@pytest.mark.parametrize("semiring", ["fuzzy", "probabilistic", "weighted"])
def test_a_valuation_combines_the_level_of_every_constraint(semiring):
    checked = 0
    for seed in range(25):
        problem, ranks = brute_force(random_model(random.Random(seed), semiring))
        for codes in list(ranks)[:20]:
            levels = [each.level for each in assess_all(problem, codes)]
            assert valuation(problem, codes) == problem.semiring.combine(levels), seed
            checked += 1
    assert checked > 50


def check_leximin(rng):
    model = random_model(rng, "fuzzy")
    problem, ranks = brute_force(model)

    def order(codes):
        return sorted((-each.level for each in assess_all(problem, codes)), reverse=True), ranks[
            codes
        ]

    result = solve(model, goal="best", leximin=True, method=rng.choice(CHOICES["method"]))
    found = [tuple(result.solutions.codes(at)) for at in range(result.count)]
    assert list(map(order, found[-1:])) == sorted(map(order, ranks))[:1]


@pytest.mark.parametrize("semiring", SEMIRINGS)
@seeded
@given(rng=generators)
def test_every_goal_and_method_agrees_with_the_exact_evaluator(semiring, rng):
    check_every_goal(rng, semiring)


@seeded
@given(rng=generators)
def test_leximin_agrees_with_the_exact_evaluator(rng):
    check_leximin(rng)
