"""The learning search alone, on whole models. HOLGURA_MODELS says how many of each semiring."""

import os
import random

import pytest

from eager_workers import use_only
from explanation_checker import check_by_refutation
from hard_models import GENERATORS
from holgura import Constraint, Model, Settings, Variable, solve
from holgura.base.checkpoint import never_stop
from holgura.engines.kernel.compile.build import build
from holgura.engines.kernel.compile.flatten import flatten
from holgura.engines.kernel.learning.assembly import build_learning
from holgura.engines.kernel.search import Pause
from holgura.language.grounding import ground
from random_models import brute_force, listed_ranks, random_model

MODELS = int(os.environ.get("HOLGURA_MODELS", "15"))
PATIENCE = 60


def audit(problem, rng, pauses):
    """Lists solutions, checks the explanations at each failure and solution, and counts them."""
    program = flatten(problem, Settings(), never_stop, tabulates_sums=rng.random() < 0.5)
    kernel = build_learning(program, rng.getrandbits(32), never_stop)
    search, checked = kernel.search, 0
    referee = build(program, Settings(), never_stop).search
    referee.settle(PATIENCE)
    for _ in range(pauses):
        pause = search.advance(PATIENCE, search.failures + 1)
        if pause == Pause.EXHAUSTED:
            break
        checked += check_by_refutation(search, referee, rng.getrandbits(32))
        if pause == Pause.FOUND:
            search.require_any(kernel.conditions(kernel.codes(), "!="))
    return checked


@pytest.mark.parametrize("semiring", ["classical", "fuzzy", "weighted", "probabilistic"])
def test_random_models_agree_with_brute_force_and_are_truly_explained(semiring, monkeypatch):
    checked = 0
    for seed in range(MODELS):
        rng = random.Random(f"learning {semiring} {seed}")
        use_only(monkeypatch, *["core search"] * (seed % 2), "learning search", eager=True)
        model = random_model(rng, semiring)
        problem, ranks = brute_force(model)
        listed = listed_ranks(problem, ranks, solve(model, seed=seed))
        assert [rank for _, rank in listed[-1:]] == sorted(ranks.values())[:1], f"seed {seed}"
        checked += audit(problem, rng, 4)
    assert checked > MODELS


@pytest.mark.parametrize("generator", GENERATORS)
def test_hard_models_are_truly_explained(generator):
    rng = random.Random(0)
    assert audit(ground(generator(rng).model), rng, 4) > 10


@pytest.mark.parametrize("is_dropped", [False, True])
def test_a_long_analysis_pauses_and_then_goes_on_or_is_dropped(is_dropped):
    """The first link and the switch `q` fail together, by way of the whole chain."""
    links = 20_000
    model = Model(
        variables=[Variable("q", "bool"), Variable("p", "bool", index=[f"0..{links}"])],
        constraints=[
            Constraint("p[i - 1] and q -> p[i]", repeat=f"i in 1..{links}"),
            Constraint(f"not (q and p[0] and p[{links}])"),
        ],
    )
    kernel = build_learning(flatten(ground(model), Settings(), never_stop), 1, never_stop)
    search, conditions = kernel.search, kernel.conditions([1, 1, *[None] * links])
    search.assume(conditions)
    while not search.failures:
        search.work_limit = search.work + 1
        assert search.advance(PATIENCE, 2**63) == Pause.TIME_UP
    assert search.total_glue == 0
    search.work_limit = 2**62
    if is_dropped:
        search.assume(conditions[1:])
        assert search.advance(PATIENCE, 2**63) == Pause.FOUND
        assert kernel.codes()[:2] == [0, 1]
    else:
        assert (search.advance(PATIENCE, 2**63), sorted(search.core)) == (Pause.EXHAUSTED, [0, 1])
