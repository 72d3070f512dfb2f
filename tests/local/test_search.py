"""The local search alone, on small plans of each kind, with a fixed amount of work."""

import random
from dataclasses import replace
from itertools import permutations

import pytest

from holgura import Constraint, Model, Objective, Variable
from holgura.base.checkpoint import never_stop
from holgura.engines.local import circuits
from holgura.engines.local.graph.model import GraphModel
from holgura.engines.local.search import LocalSearch
from holgura.language.evaluation.evaluate import objective_values, valuation
from holgura.language.grounding import ground
from holgura.presolve.losses import losses_of
from holgura.presolve.normal_form import normal_losses
from plan_models import Deliveries, Roster, Timetable
from random_models import brute_force, random_model


def graph_of(model):
    losses = normal_losses(losses_of(ground(model), model.settings), never_stop)
    criterion = int(model.semiring == "classical" and bool(model.objectives))
    return GraphModel(losses, criterion, [losses.limit], never_stop)


def searched(model, work, **options):
    search = LocalSearch(graph_of(model), 1, never_stop, **options)
    while search.work < work and not search.is_done:
        search.advance(work - search.work)
    return search


def exact_cost(search):
    problem, codes = search.model.losses.problem.stated, search.best_codes()
    worth = valuation(problem, codes)
    cost = objective_values(problem, codes)[0] if problem.objectives else worth
    assert worth is not None
    assert search.best == (0, cost)
    return cost


def test_it_reaches_the_optimum_of_small_models():
    for seed in range(15):
        model = replace(random_model(random.Random(seed), "weighted"), cut=None)
        ranks, search = brute_force(model)[1], searched(model, 50_000)
        assert (search.best[0] == 0) == bool(ranks), seed
        assert not ranks or ranks[tuple(search.best_codes())][0] == min(ranks.values())[0], seed


def shortest_rounds(deliveries):
    """By brute force: every order of the stops, split into rounds in the best way."""
    apart, best = deliveries.distances(), float("inf")
    for order in permutations(range(1, len(apart))):
        costs = [0] + [float("inf")] * len(order)
        for first in range(len(order)):
            load, length, last = 0, 0, 0
            for at in range(first, len(order)):
                load, length = load + deliveries.demands[order[at]], length + apart[last][order[at]]
                last = order[at]
                if load <= deliveries.capacity:
                    costs[at + 1] = min(costs[at + 1], costs[first] + length + apart[last][0])
        best = min(best, costs[-1])
    return best


@pytest.mark.parametrize("spelling", ["loads", "arcs", "vehicles"])
def test_loads_are_carried_along_routes_however_they_are_spelled(spelling):
    deliveries = Deliveries.generated(6, 1, stops_per_vehicle=3)
    search = searched(deliveries.model(spelling), 300_000)
    assert "TradeTails" in {move.name for move in search.annealer.moves}
    assert exact_cost(search) == shortest_rounds(deliveries)
    demands = [0] * deliveries.vehicles + deliveries.demands[1:]
    assert [each.load for each in search.circuits] == [(demands, deliveries.capacity)]


def test_a_tour_is_the_same_by_successors_or_in_order():
    tour = Deliveries.generated(30, 2)
    models = [tour.model("loads"), ordered := tour.model("order")]
    models.append(replace(ordered, constraints=[*ordered.constraints, Constraint("x[0] = 0")]))
    searches = [searched(each, 1_500_000) for each in models]
    assert all("TwoOpt" in {move.name for move in each.annealer.moves} for each in searches)
    assert len({exact_cost(each) for each in searches}) == 1


def test_a_tour_by_successors_knows_the_true_distances(monkeypatch):
    tour, seen, make = Deliveries.generated(7, 1), [], circuits.Tour
    monkeypatch.setattr(circuits, "Tour", lambda *given: seen.append(given[1]) or make(*given))
    searched(tour.model(), 0)
    [costs], apart = seen, tour.distances()
    assert len({costs[a][b] - apart[a][b] for a, b in permutations(range(8), 2)}) == 1


def test_a_matrix_of_flags_becomes_the_graph_of_the_choices():
    roster = Roster.generated(5, 2, 1)
    choices, matrix = (searched(roster.model(each), 300_000) for each in ("choices", "matrix"))
    assert sum(bool(each.flags) for each in matrix.model.variables) == 5 * 14 - len(roster.leave)
    assert {move.name for move in matrix.annealer.moves} >= {"Trade 14", "Trade 5"}
    assert exact_cost(matrix) > 0 < exact_cost(choices)


def test_a_timetable_is_planned_and_the_search_repeats_exactly():
    model = Timetable.generated(14, 1).model()
    first, second = searched(model, 500_000), searched(model, 500_000)
    assert exact_cost(first) == exact_cost(second)
    assert first.best_codes() == second.best_codes()


def test_defined_variables_are_computed_and_never_moved():
    model = Model(
        variables=[
            Variable("total", "0..1000"),
            Variable("big", "bool", index=["1..6"]),
            Variable("x", "1..6", index=["1..6"]),
        ],
        constraints=[
            Constraint("sum(i in 1..6)(i * x[i] + 10 * big[i]) = total"),
            Constraint("big[i] <-> x[i] > i", repeat="i in 1..6"),
            Constraint("alldifferent(x)"),
        ],
        objectives=[Objective("minimize", "total")],
    )
    search = searched(model, 100_000)
    assert len(search.model.variables) == 6 + 1
    assert exact_cost(search) == min(rank[1] for rank in brute_orders())


def brute_orders():
    for order in permutations(range(1, 7)):
        yield order, sum(i * x + 10 * (x > i) for i, x in enumerate(order, 1))


def test_a_cap_on_a_maximum_is_met_as_hard_limits():
    room = "sum(i in 1..9 where bin[i] = k)(i) <= 15"
    model = Model(
        variables=[Variable("bin", "1..9", index=["1..9"])],
        constraints=[Constraint(room, repeat="k in 1..9")],
        objectives=[Objective("minimize", "max(bin)")],
    )
    losses = normal_losses(losses_of(ground(model), model.settings), never_stop)
    graph = GraphModel(losses, 1, [losses.limit, 3], never_stop, is_capped=True)
    search = LocalSearch(graph, 1, never_stop, start=range(1, 10))
    while not search.is_done and search.work < 10**6:
        search.advance(10**5)
    assert valuation(losses.problem.stated, search.best_codes()) is not None
    assert max(search.best_codes()) == 3


def test_a_broken_start_is_mended_with_few_changes():
    model = Model(
        variables=[Variable("x", "1..40", index=["1..40"])],
        constraints=[Constraint("alldifferent(x)")],
    )
    start = [*range(1, 40), 7]
    search = searched(model, 100_000, start=start)
    assert sorted(search.best_codes()) == list(range(1, 41))
    assert sum(a == b for a, b in zip(search.best_codes(), start, strict=True)) >= 20
