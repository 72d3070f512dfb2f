"""The learning search alone, on whole models. HOLGURA_MODELS says how many of each semiring."""

import os
import random

import pytest

from eager_workers import use_only
from explanation_checker import check_by_refutation
from hard_models import GENERATORS
from holgura import Settings, solve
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
