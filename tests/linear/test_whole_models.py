import random
import subprocess
import sys
import threading
from dataclasses import replace
from itertools import combinations, pairwise, permutations, product

import pytest

from holgura import Constraint, Data, Model, Objective, Run, Variable, solve
from holgura.engines.linear.equations import has_no_whole_solution
from holgura.engines.linear.forms import Form
from holgura.model import SEMIRINGS
from random_models import brute_force, random_model, rank


def model_of(domains, formulas, objective=None, sense="minimize", **fields):
    return Model(
        variables=[Variable(name, domain) for name, domain in domains.items()],
        constraints=[Constraint(each) for each in formulas],
        objectives=[Objective(sense, objective)] if objective else [],
        **fields,
    )


def best_rank(problem, result):
    return [rank(problem, each.valuation, each.objectives) for each in result.solutions[-1:]]


@pytest.mark.parametrize("semiring", SEMIRINGS)
def test_any_formula_translates_without_losing_or_inventing_an_optimum(semiring, fallbacks):
    for seed in range(6):
        model = replace(random_model(random.Random(seed), semiring), interest=())
        problem, ranks = brute_force(model)
        result = solve(model, goal="best")
        assert result.status == ("optimal" if ranks else "infeasible"), seed
        assert best_rank(problem, result) == sorted(ranks.values())[:1], seed
    assert len(fallbacks) < 6


def integer_programme(rng, sizes):
    """The model and its least cost by enumeration. Limits lie next to what some point reaches."""
    names, points = "abcde", list(product(range(4), repeat=5))

    def line():
        factors = [rng.choice(sizes) * rng.randint(-9, 9) + rng.randint(-2, 2) for _ in names]
        text = " + ".join(f"{k} * {x}" for k, x in zip(factors, names, strict=True))
        return text, lambda point: sum(map(int.__mul__, factors, point))

    formulas, near = [], rng.choice(points)
    for sign in rng.choices(("<=", "<=", "<=", "="), k=3):
        text, total = line()
        limit = total(near) + rng.choice((-1, 0, 0, 0, 1))
        formulas.append(f"{text} {sign} {limit}")
        points = [x for x in points if total(x) == limit or (sign == "<=" and total(x) < limit)]
    text, cost = line()
    return model_of(dict.fromkeys(names, "0..3"), formulas, text), min(
        map(cost, points), default=None
    )


@pytest.mark.parametrize("sizes", [(1, 3), (1, 10**5), (1, 10**12), (1, 10**16)])
@pytest.mark.usefixtures("highs_at_once")
def test_no_false_proof_gets_out_however_the_model_is_scaled(sizes, fallbacks):
    proofs = set()
    for seed in range(15):
        model, least = integer_programme(random.Random(seed), sizes)
        result = solve(model)
        assert result.status == ("infeasible" if least is None else "optimal"), seed
        assert least is None or result.solutions[-1].objectives == (least,), seed
        proofs.add(result.proof)
    assert not fallbacks
    assert ("floating" in proofs) == (max(sizes) < 10**12) or max(sizes) == 10**5


def knapsack(count, **fields):
    rng = random.Random(1)
    weights = [rng.randint(20, 99) for _ in range(count)]
    values = [each + rng.randint(0, 20) for each in weights]
    best = [0] * (sum(weights) // 2 + 1)
    for weight, value in zip(weights, values, strict=True):
        best = [
            max(x, best[at - weight] + value if at >= weight else 0) for at, x in enumerate(best)
        ]
    return best[-1], Model(
        data=[Data("w", weights), Data("v", values)],
        variables=[Variable("x", "bool", index=[f"1..{count}"])],
        constraints=[Constraint(f"sum(i in 1..{count} where x[i])(w[i]) <= {len(best) - 1}")],
        objectives=[Objective("maximize", f"sum(i in 1..{count} where x[i])(v[i])")],
        **fields,
    )


@pytest.mark.usefixtures("highs_at_once", "fallbacks")
def test_a_proof_by_highs_says_so_repeats_and_can_be_refused():
    optimum, model = knapsack(40)
    first, second, exact = solve(model), solve(model), solve(model, exact=True)
    assert (first.proof, exact.proof) == ("floating", "exact")
    assert first.solutions[-1].objectives == exact.solutions[-1].objectives == (optimum,)
    assert (first.nodes, list(first.solutions)) == (second.nodes, list(second.solutions))


@pytest.mark.usefixtures("highs_at_once", "fallbacks")
def test_stop_leaves_highs_and_keeps_a_bound_on_the_objective():
    optimum, model = knapsack(60)
    run = Run(model, on_batch=lambda _: run.stop())
    result = run.execute()
    assert (result.status, result.interruption) == ("satisfied", "stopped")
    assert result.solutions[-1].objectives[0] <= optimum <= result.objective_bounds[0]
    for thread in threading.enumerate():
        if thread.name == "holgura-highs":
            thread.join(30)
            assert not thread.is_alive()


@pytest.mark.parametrize(
    "loads",
    [
        None,
        "next[i] > 2 -> load[next[i]] = load[i] + q[next[i]]",
        "forall(j in 3..7)(next[i] = j -> load[j] >= load[i] + q[j])",
    ],
)
def test_tours_and_routes_agree_with_all_orders(loads, fallbacks):
    """Nodes 1 and 2 are copies of a depot, at which the load starts again."""
    for seed in range(5):
        rng = random.Random(seed)
        distance = [[rng.randint(1, 50) for _ in range(7)] for _ in range(7)]
        sizes = [0, 0, *(rng.randint(2, 9) for _ in range(5))]
        room = sum(sizes) // 2 + seed % 3
        costs = []
        for order in permutations(range(1, 7)):
            first = sum(sizes[each] for each in order[: order.index(1)])
            if not loads or max(first, sum(sizes) - first) <= room:
                costs.append(sum(distance[a][b] for a, b in pairwise((0, *order, 0))))
        rules = [Constraint(loads, repeat="i in 1..7")] if loads else []
        model = Model(
            data=[Data("d", distance), Data("q", sizes)],
            variables=[
                Variable("next", "1..7", index=["1..7"]),
                Variable("load", f"0..{room}", index=["1..7"]),
            ],
            constraints=[Constraint("circuit(next) and load[1] = 0 and load[2] = 0"), *rules],
            objectives=[Objective("minimize", "sum(i in 1..7)(d[i, next[i]])")],
        )
        result = solve(model)
        assert [each.objectives[0] for each in result.solutions[-1:]] == sorted(costs)[:1]
        assert result.proof == "exact"
    assert not fallbacks


@pytest.mark.parametrize(
    "formulas",
    [
        ["x < y", "y + 3 <= z", "z < x + 2"],
        ["x + y <= z", "z < x + y"],
        ["x + y = 2 * z", "x - y = 7"],
        ["6 * x + 10 * y = 15 * z + 1", "y = 3 * z"],
    ],
)
@pytest.mark.parametrize("top", ["10^9", "10^17"])
def test_contradictions_on_wide_integers_need_no_search(formulas, top):
    result = solve(model_of(dict.fromkeys("xyz", f"0..{top}"), formulas), time_limit=60)
    assert (result.status, result.proof) == ("infeasible", "exact")


def test_a_clash_of_remainders_is_found_exactly_when_there_is_one():
    for seed in range(200):
        rng = random.Random(seed)
        rows = [[rng.choice((-6, -4, -3, 2, 3, 4)) for _ in range(3)] for _ in range(2)]
        point = [rng.randint(-50, 50) for _ in range(3)]
        forms = [Form(dict(enumerate(row)), -sum(map(int.__mul__, row, point))) for row in rows]
        assert not has_no_whole_solution(forms)
        doubled = forms[0] + Form({3: 2, 4: -4}, 1)
        assert has_no_whole_solution([*forms, doubled])


def test_energy_bounds_a_schedule_whose_tasks_choose_their_machines(fallbacks):
    model = Model(
        variables=[Variable("s", "0..9", index=["1..7"]), Variable("on", "1..2", index=["1..7"])],
        constraints=[
            Constraint(
                "no_overlap(s, [if on[t] = m then 4 else 0 endif | t in 1..7])", repeat="m in 1..2"
            )
        ],
    )
    assert solve(model).status == "infeasible"
    assert not fallbacks


def test_a_small_model_loads_neither_highs_nor_numpy_unless_it_needs_the_first():
    script = """
import sys
from holgura import Constraint, Model, Variable, solve
for formula in ("x < y", "x + y <= z and z < x + y"):
    wide = [Variable(x, "0..10^12") for x in "xyz"]
    solve(Model(variables=wide, constraints=[Constraint(formula)]))
    print("highspy._core" in sys.modules, "numpy" in sys.modules)
import highspy
print(highspy.Highs().getNumCol())
"""
    said = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert said == ["False", "False", "True", "False", "0"]


@pytest.mark.parametrize(("goal", "threads"), [("all", 1), ("count", 2)])
def test_a_listing_ends_when_a_count_shows_that_there_is_nothing_to_list(goal, threads):
    model = Model(
        variables=[Variable("x", "0..1", index=["1..21", "1..20"])],
        constraints=[
            Constraint("sum(x[lesson, ..]) = 1", repeat="lesson in 1..21"),
            Constraint("sum(x[.., slot]) <= 1", repeat="slot in 1..20"),
        ],
    )
    assert solve(model, goal=goal, threads=threads, time_limit=60).status == "infeasible"


def test_pairs_that_exclude_each_other_are_bounded_as_one_group(fallbacks):
    pairs = [f"{x} + {y} <= 1" for x, y in combinations("abcdefg", 2)]
    domains = dict.fromkeys("abcdefg", "0..1")
    result = solve(model_of(domains, pairs, " + ".join(domains), "maximize"))
    assert (result.solutions[-1].objectives, result.nodes, fallbacks) == ((1,), 0, [])
