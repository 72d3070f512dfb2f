"""Every explanation, on random models of every semiring, refereed by the exact evaluator."""

import random
from dataclasses import replace
from fractions import Fraction
from functools import cache
from itertools import product

import pytest

from holgura import explain
from holgura.language.evaluation.evaluate import valuation
from random_models import ModelMaker, brute_force, projected, random_model

SEMIRINGS = pytest.mark.parametrize("semiring", ["classical", "fuzzy", "weighted", "probabilistic"])


def has_solution(problem, constraints=None):
    if constraints is not None:
        problem = replace(problem, constraints=list(constraints))
    assignments = product(*(variable.domain for variable in problem.variables))
    return any(valuation(problem, codes) is not None for codes in assignments)


@cache
def models(semiring, count=15):
    rng = random.Random(semiring)
    return [random_model(rng, semiring) for _ in range(count)]


def impossible_models(semiring, count=8):
    """Each constraint has a solution by itself, so that the conflicts are not trivial."""
    rng = random.Random(semiring)
    while count:
        maker = ModelMaker(rng, semiring)
        model = replace(maker.model(), constraints=[maker.constraint() for _ in range(8)])
        problem = explain.ground(model)
        sound = [c.source for c in problem.constraints if has_solution(problem, [c])]
        model = replace(model, constraints=[model.constraints[at] for at in sound])
        if not has_solution(explain.ground(model)):
            count -= 1
            yield model


@SEMIRINGS
def test_conflicts_are_minimal_and_repairs_tell_the_truth(semiring):
    for model in impossible_models(semiring):
        problem = explain.ground(model)
        conflict = explain.why_not(problem).conflict
        assert conflict.minimal
        assert not has_solution(problem, conflict.members)
        for left_out in conflict.members:
            assert has_solution(problem, (m for m in conflict.members if m is not left_out))
        repairs = explain.find_repairs(problem, conflict)
        for repair in repairs:
            assert repair.enough == has_solution(explain.ground(repair.apply(model))), repair
        uncut = brute_force(replace(model, cut=None))[1]
        best = [problem.semiring.valuation_at(min(uncut.values())[0])] if uncut else []
        assert [Fraction(each.cut) for each in repairs if each.kind == "move cut"] == best


@SEMIRINGS
def test_the_curve_counts_the_solutions_at_each_level(semiring):
    for model in models(semiring):
        problem, ranks = brute_force(replace(model, cut=None))
        losses = [rank[0] for rank in projected(problem, ranks).values()]
        expected = [
            (problem.semiring.valuation_at(loss), sum(each <= loss for each in losses), True)
            for loss in sorted(set(losses))
        ]
        curve = explain.cut_curve(explain.ground(model))
        assert curve.complete
        assert [(Fraction(p.cut), p.count, p.exact) for p in curve.points] == expected


@SEMIRINGS
def test_live_domains_lose_no_solution(semiring):
    narrowed = 0
    for model in models(semiring):
        problem, ranks = brute_force(model)
        domains = explain.live_domains(problem)
        if domains is None:
            assert not ranks
            continue
        for at, left in enumerate(domains):
            assert {codes[at] for codes in ranks} <= set(left) <= set(problem.variables[at].domain)
            narrowed += left.size < problem.variables[at].domain.size
    assert narrowed


@SEMIRINGS
def test_the_nearest_solution_is_best_then_nearest(semiring):
    rng = random.Random(1)
    for model in models(semiring):
        problem, ranks = brute_force(model)
        before, wish = ([rng.choice(list(v.domain)) for v in problem.variables] for _ in range(2))
        previous = {
            v.name: problem.decode(at, before[at]) for at, v in enumerate(problem.variables)
        }
        at = rng.randrange(len(wish))
        pins = {problem.variables[at].name: problem.decode(at, wish[at])}
        scores = {
            codes: (rank, sum(a != b for a, b in zip(codes, before, strict=True)))
            for codes, rank in ranks.items()
            if codes[at] == wish[at]
        }
        nearest = explain.nearest_solution(problem, previous, pins)
        assert nearest.status == ("optimal" if scores else "infeasible")
        if scores:
            score = scores[tuple(problem.assignment(nearest.solution.values))]
            assert score == min(scores.values())
            assert len(nearest.changed) == score[1]


@SEMIRINGS
def test_an_account_adds_up_to_the_valuation_worst_first(semiring):
    for model in models(semiring, 6):
        problem, ranks = brute_force(model)
        for codes in list(ranks)[:3]:
            account = explain.why_this_valuation(problem, codes)
            assert account.valuation == valuation(problem, codes)
            losses = [problem.semiring.loss(entry.level) for entry in account.entries]
            assert losses == sorted(losses, reverse=True)
            assert [e.bottleneck for e in account.entries] == [0 < x == losses[0] for x in losses]
