import random
from dataclasses import replace
from fractions import Fraction

import pytest

from eager_workers import make_workers_eager
from holgura import Constraint, Model, Objective, Variable, solve
from holgura.base.checkpoint import never_stop
from holgura.engines.local.annealing import Annealer
from holgura.engines.local.graph import Graph
from holgura.engines.local.network import Network
from holgura.language.evaluation.evaluate import valuation
from holgura.language.grounding import ground
from holgura.presolve.losses import LOG_UNIT, losses_of
from random_models import brute_force, random_model, rank


def network_of(problem):
    losses = losses_of(problem, problem.model.settings)
    graph = Graph(losses, never_stop)
    return losses, graph, Network(graph, LOG_UNIT if losses.rounding else 0)


@pytest.mark.parametrize("semiring", ["weighted", "probabilistic"])
def test_incremental_evaluation_agrees_with_the_exact_evaluator(semiring):
    for seed in range(100):
        rng = random.Random(seed)
        model = random_model(rng, semiring)
        problem = ground(replace(model, cut=None))
        losses, _, network = network_of(problem)
        for _ in range(20):
            codes = [rng.choice(list(variable.domain)) for variable in problem.variables]
            network.load(codes)
            held, loss, broken = network.state()
            exact = valuation(problem, codes)
            assert held == codes
            assert bool(broken) == (exact is None), seed
            if exact is not None:
                assert loss == pytest.approx(losses.of_level(Fraction(exact)), abs=10), seed


def test_annealing_alone_reaches_the_optimum_of_small_models():
    for seed in range(40):
        model = random_model(random.Random(seed), "weighted")
        problem, ranks = brute_force(replace(model, cut=None))
        _, graph, network = network_of(problem)
        annealer = Annealer(network, graph.scopes, seed)
        annealer.demand_below(1e18)
        best = annealer.advance(60, annealer.work + 300_000)
        assert (best is None) == (not ranks)
        if ranks:
            assert ranks[tuple(best)][0] == min(ranks.values())[0]


@pytest.mark.parametrize("semiring", ["classical", "weighted", "probabilistic"])
def test_optima_stay_right_when_the_heuristics_take_every_turn(semiring, monkeypatch):
    make_workers_eager(monkeypatch)
    for seed in range(100):
        model = random_model(random.Random(seed), semiring)
        problem, ranks = brute_force(model)
        result = solve(model, goal="best")
        series = [rank(problem, each.valuation, each.objectives) for each in result.solutions]
        assert series == sorted(set(series), reverse=True), seed
        assert series[-1:] == sorted(ranks.values())[:1], seed


def test_a_tour_of_points_on_a_line_is_found_and_repeats_exactly():
    places = random.Random(0).sample(range(100), 11)
    distances = str([[abs(a - b) for b in places] for a in places])
    model = Model(
        variables=[Variable("next", "1..11", index=["1..11"])],
        constraints=[Constraint("circuit(next)")],
        objectives=[Objective("minimize", f"sum(i in 1..11)({distances}[i, next[i]])")],
    )
    first, second = solve(model), solve(model)
    assert first.solutions[-1].objectives == (2 * (max(places) - min(places)),)
    assert (first.nodes, list(first.solutions)) == (second.nodes, list(second.solutions))
