"""The engine for cost-function networks, part by part and whole, against brute force."""

import random
from dataclasses import replace
from decimal import Decimal

import pytest

import holgura
from holgura import Constraint, Model, ModelError, Objective, Settings, Table, Variable
from holgura.base.checkpoint import never_stop
from holgura.engines.costs.best_first import BestFirst
from holgura.engines.costs.binary import make_binary
from holgura.engines.costs.complete import CompleteSearch
from holgura.engines.costs.consistency import Consistency, Outcome
from holgura.engines.costs.diffusion import Diffusion, can_diffuse
from holgura.engines.costs.dive import Dive
from holgura.engines.costs.elimination import plan_elimination
from holgura.engines.costs.network import CostNetwork
from holgura.engines.costs.presolve import presolve
from holgura.engines.costs.state import State
from holgura.engines.costs.table import CostTable
from holgura.language.grounding import ground
from holgura.solving.job import prepare_job
from random_models import brute_force, random_model, rank
from random_networks import FORBIDDEN, as_model, random_tables, totals

# Many small domains, and few that are larger than one vector.
SHAPES = ((9, 3), (12, 2), (7, 5), (4, 20), (3, 70))


def instances(count, shapes=SHAPES):
    """Each has the network, the cost of every assignment, and the least cost or else `top`."""
    for seed in range(count):
        rng = random.Random(seed)
        sizes, tables = random_tables(rng, *shapes[seed % len(shapes)])
        tables = [each for each in tables if len(each[0]) <= 2 or each[1].size < 700]
        total = totals(sizes, tables)
        top = int(total[total < FORBIDDEN].max(initial=0)) + 1
        top = rng.choice([top, top, min(top, int(total.min()) + rng.randint(0, 2))])
        yield as_network(sizes, tables, top), total, min(top, int(total.min()))


def as_network(sizes, tables, top):
    network = CostNetwork(sizes, top)
    for scope, costs in tables:
        network.add(CostTable.of_costs(tuple(scope), costs.shape, costs.ravel().tolist(), top))
    return network


def network_recipe(problem, settings):
    return prepare_job(problem, settings, None, never_stop).recipe


def search_to_the_end(graph, optimum):
    search = CompleteSearch(graph, never_stop)
    while not search.proved:
        search.advance(100_000)
        assert search.bound <= optimum


def assert_solved(network, binary, total, optimum):
    assert binary.graph.best_cost == optimum
    if optimum < network.top:
        values = dict(zip(binary.order, binary.graph.best_values(), strict=True))
        assert total[tuple(network.complete(values))] == optimum


@pytest.mark.parametrize("backwards", [False, True])
def test_best_first_search_paused_anywhere_never_passes_the_optimum(backwards):
    widths = set()
    for network, total, optimum in instances(300):
        binary = make_binary(network, never_stop)
        consistency = Consistency(State(binary.graph, never_stop))
        widths.add(consistency.state.width)
        consistency.revise_all(backwards)
        while (outcome := consistency.propagate_root(50)) == Outcome.PAUSED:
            pass
        if outcome == Outcome.CONSISTENT:
            assert consistency.state.lower <= optimum
            search, bounds = BestFirst(Dive(consistency)), [0]
            while search.bound < binary.graph.best_cost:
                search.advance(50)
                bounds.append(search.bound)
            assert bounds == sorted(bounds)
        assert_solved(network, binary, total, optimum)
    assert widths == {2, 4, 8}


def test_a_solution_from_elsewhere_is_adopted_at_no_more_than_its_cost():
    for network, total, optimum in instances(200):
        presolve(network, never_stop)
        if optimum < network.top:
            binary = make_binary(network, never_stop)
            positions = [int(each[0]) for each in (total == optimum).nonzero()]
            binary.graph.adopt(binary.graph_values(network.remaining(positions)))
            assert_solved(network, binary, total, optimum)


def test_the_complete_search_finds_the_optimum_of_a_presolved_network():
    for network, total, optimum in instances(300):
        presolve(network, never_stop)
        if network.infeasible:
            assert optimum == network.top
            continue
        binary = make_binary(network, never_stop)
        search_to_the_end(binary.graph, optimum)
        assert_solved(network, binary, total, optimum)


def test_diffusion_paused_anywhere_keeps_the_optimum():
    gains = 0
    for number, (network, total, optimum) in enumerate(instances(300)):
        binary = make_binary(network, never_stop)
        if not can_diffuse(binary.graph):
            continue
        diffusion, before = Diffusion(binary.graph), State(binary.graph, never_stop).lower
        for _ in range(number % 90):
            diffusion.advance(1)
            assert min(diffusion.bound, network.top) <= optimum
        gains += diffusion.bound > before
        search_to_the_end(binary.graph, optimum)
        assert_solved(network, binary, total, optimum)
    assert gains > 100


def test_elimination_alone_finds_the_optimum():
    for network, total, optimum in instances(200):
        for variable in plan_elimination(network, never_stop).order:
            network.eliminate(variable, never_stop)
        assert network.constant == optimum
        assert network.infeasible or total[tuple(network.complete({}))] == optimum


def test_elimination_in_any_order_spans_many_runs_of_cells():
    for network, total, optimum in instances(6, [(17, 2), (12, 4)]):
        for variable in list(network.sizes):
            network.eliminate(variable, never_stop)
        assert network.constant == optimum
        assert network.infeasible or total[tuple(network.complete({}))] == optimum


def test_search_and_elimination_agree_beyond_the_reach_of_brute_force():
    for seed in range(40):
        sizes, tables = random_tables(random.Random(seed), 20, 4)
        searched, eliminated = (as_network(sizes, tables, FORBIDDEN) for _ in range(2))
        for variable in plan_elimination(eliminated, never_stop).order:
            eliminated.eliminate(variable, never_stop)
        binary = make_binary(searched, never_stop)
        search_to_the_end(binary.graph, eliminated.constant)
        assert binary.graph.best_cost == eliminated.constant


def test_directional_consistency_alone_solves_a_chain():
    rng = random.Random(0)
    tables = [
        CostTable.of_costs((at, at + 1), (20, 20), [rng.randint(0, 999) for _ in range(400)], 10**6)
        for at in range(30)
    ]
    reach = [0] * 20
    network = CostNetwork([20] * 31, 10**6)
    for table in tables:
        costs = table.costs()
        reach = [min(reach[a] + costs[20 * a + b] for a in range(20)) for b in range(20)]
        network.add(table)
    consistency = Consistency(State(make_binary(network, never_stop).graph, never_stop))
    consistency.revise_all(False)
    assert consistency.propagate_root(10**9) == Outcome.CONSISTENT
    assert consistency.state.lower == min(reach)


def test_models_of_tables_are_solved_with_a_bound_below_the_optimum():
    for seed in range(60):
        sizes, tables = random_tables(random.Random(seed), 9, 3)
        total = totals(sizes, tables)
        optimum = int(total.min())
        cut = (None, optimum, max(0, optimum - 1))[seed % 3]
        bounds = []
        run = holgura.Run(as_model(sizes, tables, cut), on_batch=lambda _: note_bound())

        def note_bound(run=run, bounds=bounds):
            bounds.append(run.progress().bound)

        result = run.execute()
        if optimum == FORBIDDEN or (cut is not None and cut < optimum):
            assert result.status == "infeasible"
            continue
        assert (result.status, result.solutions[-1].valuation) == ("optimal", optimum)
        assert all(
            total[tuple(each.values.values())] == each.valuation for each in result.solutions
        )
        assert max(bounds) <= optimum == run.progress().bound


@pytest.mark.parametrize("semiring", ["weighted", "probabilistic"])
def test_models_of_formulas_agree_with_the_exact_evaluator(semiring):
    covered = 0
    for seed in range(120):
        model = replace(random_model(random.Random(seed), semiring), objectives=(), interest=())
        problem, ranks = brute_force(model)
        covered += network_recipe(problem, Settings()) is not None
        result = holgura.solve(model, goal="best")
        assert result.status == ("optimal" if ranks else "infeasible")
        series = [rank(problem, each.valuation, ()) for each in result.solutions]
        assert series == [ranks[tuple(result.solutions.codes(at))] for at in range(result.count)]
        assert series[-1:] == sorted(ranks.values())[:1]
    assert covered > 30


def pigeons(count, **changes):
    return Model(
        semiring="weighted",
        variables=[Variable("x", "1..6", index=[f"1..{count}"])],
        constraints=[
            Constraint(
                "x[i] != x[j]",
                repeat=f"i, j in 1..{count} where i < j",
                penalty="1 + i * j mod 7",
            )
        ],
        **changes,
    )


def test_a_seed_repeats_the_run():
    first, second = (holgura.solve(pigeons(11), seed=5) for _ in range(2))
    assert first.nodes == second.nodes > 0
    assert list(first.solutions) == list(second.solutions)


def test_a_stopped_run_keeps_its_best_solution():
    run = holgura.Run(pigeons(60), on_batch=lambda _: run.stop())
    result = run.execute()
    assert (result.status, result.interruption) == ("satisfied", "stopped")
    assert run.progress().bound < result.solutions[-1].valuation


@pytest.mark.parametrize(
    "changes",
    [
        {"objectives": [Objective("minimize", "x[1]")]},
        {"interest": ["x[1]"]},
        {"settings": Settings(goal="all")},
        {"settings": Settings(best_count=2)},
        {"settings": Settings(method="direct")},
        {"semiring": "classical"},
        {"constraints": [Constraint("sum(x) = 9", penalty=1)]},
        {"constraints": [Constraint("alldifferent(x)", penalty=1)]},
    ],
)
def test_what_the_engine_does_not_cover_goes_to_the_kernel(changes):
    assert network_recipe(ground(pigeons(7)), Settings()) is not None
    model = replace(pigeons(7), **changes)
    assert network_recipe(ground(model), model.settings) is None


def heavy(cost):
    pairs = [("a", "b"), ("b", "c"), ("a", "c")]
    return Model(
        semiring="weighted",
        variables=[Variable(name, "0..1") for name in "abc"],
        constraints=[Constraint(f"{x} != {y}", penalty=cost) for x, y in pairs],
    )


@pytest.mark.parametrize("cost", [2**59, 2**60])
def test_the_largest_costs_are_exact(cost):
    assert holgura.solve(heavy(cost + 1)).solutions[-1].valuation == cost + 1


def test_a_sum_that_would_overflow_is_refused_before_search():
    with pytest.raises(ModelError, match="more than 64-bit integers hold"):
        holgura.solve(heavy(2**61))


@pytest.mark.parametrize(
    ("cut", "status"), [("0.21", "optimal"), ("0.21000000000000001", "infeasible")]
)
def test_exact_arithmetic_decides_a_cut_on_a_product(cut, status):
    model = Model(
        semiring="probabilistic",
        cut=Decimal(cut),
        variables=[Variable("a", "0..1")],
        constraints=[
            Constraint(table=Table(["a"], [[0, 0.3], [1, 0.2]])),
            Constraint(table=Table(["a"], [[0, 0.7], [1, 0.9]])),
        ],
    )
    assert holgura.solve(model).status == status
