import random
from functools import cache

import pytest

from eager_workers import make_workers_eager, use_only
from hard_models import GENERATORS, market_split
from holgura import Constraint, Model, Objective, Variable, solve

SEEDS = range(3)


@cache
def known(generator, seed):
    instance = generator(random.Random(seed))
    return instance.model, instance.optimum


def check_every_model(generator):
    """Returns the most failures that one of them took."""
    failures = []
    for seed in SEEDS:
        model, optimum = known(generator, seed)
        result = solve(model, seed=seed)
        assert result.interruption is None
        if optimum is None:
            assert not result.solutions
        else:
            best = result.solutions[-1]
            cost = best.valuation if model.semiring == "weighted" else sum(best.objectives)
            assert cost == optimum, f"seed {seed}"
        failures.append(result.failures)
    return max(failures)


@pytest.mark.parametrize("generator", GENERATORS)
@pytest.mark.parametrize("worker", ["plain search", "ordered search", "learning search"])
def test_each_complete_search_alone_finds_the_optimum(generator, worker, monkeypatch):
    use_only(monkeypatch, worker)
    assert check_every_model(generator) > 20, "too easy to restart or to backjump"


@pytest.mark.parametrize("generator", GENERATORS)
def test_all_workers_together_find_the_optimum(generator, monkeypatch):
    make_workers_eager(monkeypatch)
    check_every_model(generator)


def test_cores_take_a_clique_at_once(monkeypatch):
    use_only(monkeypatch, "core search")
    model = Model(
        variables=[Variable("on", "bool", index=["1..3", "1..12"])],
        constraints=[
            Constraint("not (on[g, i] and on[g, j])", repeat="g in 1..3, i, j in 1..12 where i < j")
        ],
        objectives=[Objective("maximize", "sum(g in 1..3, i in 1..12)((g + i mod 4) * on[g, i])")],
    )
    result = solve(model)
    assert (result.status, result.solutions[-1].objectives) == ("optimal", (4 + 5 + 6,))
    assert result.failures < 10


@pytest.mark.parametrize("generator", [each for each in GENERATORS if each is not market_split])
def test_cores_alone_find_the_optimum(generator, monkeypatch):
    use_only(monkeypatch, "core search")
    check_every_model(generator)
