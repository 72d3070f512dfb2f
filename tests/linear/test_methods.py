"""Each of the linear engine's own methods, alone, against brute force."""

import math
import random
from itertools import permutations, product

import pytest

from holgura import Constraint, Data, Model, Objective, Variable, solve
from holgura.base.checkpoint import never_stop
from holgura.engines.linear import enumeration, relaxation, simplex
from holgura.engines.linear.forms import Form
from holgura.engines.linear.model import LinearModel, Row
from holgura.engines.linear.tree import Tree


def random_programme(rng):
    model, columns = LinearModel(), range(5)
    for _ in columns:
        model.column(low := rng.randint(-2, 1), low + rng.randint(0, 3))
    points = list(product(*map(range, model.lows, (each + 1 for each in model.highs))))
    near = rng.choice(points)

    def total(terms, point):
        return sum(k * point[x] for x, k in terms.items())

    def terms():
        return {x: k for x in columns if (k := rng.randint(-9, 9))}

    for own in (terms() for _ in range(rng.randint(1, 3))):
        low, high = total(own, near) - rng.choice((0, 3, math.inf)), total(own, near)
        model.rows.append(Row(own, low, high + rng.choice((0, 0, 2, math.inf))))
    model.criteria.append(cost := Form(terms() or {0: 1}) * rng.choice((1, 1, 7)))
    wanted = (x for x in points if all(r.low <= total(r.terms, x) <= r.high for r in model.rows))
    return model, {point: total(cost.terms, point) for point in wanted}


@pytest.mark.parametrize("improves", [True, False])
def test_the_enumeration_misses_no_point_below_its_bound(improves):
    for seed in range(120):
        model, costs = random_programme(random.Random(seed))
        own, seen = relaxation.Relaxation(model, [max(costs.values())], never_stop), set()

        def judge(values, own=own, seen=seen, costs=costs):
            seen.add(point := tuple(map(int, values)))
            own.demand(costs[point] - 1 if improves else math.inf)

        tree, search = Tree(own, lambda _: None), enumeration.Enumeration(own, judge)
        next(_ for _ in tree.search() if tree.root)
        for _ in search.search(tree.root):
            below = {x for x in costs if costs[x] < search.bound and costs[x] <= own.cutoff}
            assert below <= seen, seed
        assert min(map(costs.get, seen)) == min(costs.values()), seed
        assert improves or seen == costs.keys(), seed


@pytest.mark.parametrize("rule", ["alldifferent(x)", "circuit(x)"])
def test_columns_that_are_left_out_at_first_are_not_lost(rule, monkeypatch, fallbacks):
    monkeypatch.setattr(relaxation, "SIFTED_COLUMNS", 0)
    monkeypatch.setattr(relaxation, "SIFTED_COLUMNS_PER_ROW", 0)
    monkeypatch.setattr(simplex, "FIRST_COLUMNS_PER_ROW", 1)
    for seed in range(6):
        rng = random.Random(seed)
        cost = [[rng.randint(1, 30) for _ in range(6)] for _ in range(6)]
        choices = orders = list(permutations(range(6)))
        if rule == "circuit(x)":
            choices = [[x[x.index(at) - 1] for at in range(6)] for x in orders]
        totals = (sum(map(list.__getitem__, cost, x)) for x in choices if x[0] + x[1] > x[2] + 1)
        model = Model(
            data=[Data("cost", cost)],
            variables=[Variable("x", "1..6", index=["1..6"])],
            constraints=[Constraint(rule), Constraint("x[1] + x[2] > x[3] + 2")],
            objectives=[Objective("minimize", "sum(i in 1..6)(cost[i, x[i]])")],
        )
        assert solve(model).solutions[-1].objectives == (min(totals),), seed
    assert not fallbacks


@pytest.mark.parametrize(
    ("rules", "aim"),
    [
        ([], "max(bin)"),
        ([], "count(k in 1..9)(exists(i in 1..16)(bin[i] = k))"),
        (["forall(i in 1..16)(used[bin[i]])"], "count(k in 1..9)(used[k])"),
    ],
)
def test_the_total_size_bounds_the_bins_however_they_are_counted(rules, aim, fallbacks):
    sizes = [8, 2, 7, 3, 6, 4, 5, 5, 4, 3, 3, 2, 2, 2, 4, 1]
    room = "forall(k in 1..9)(sum(i in 1..16 where bin[i] = k)(w[i]) <= 10)"
    model = Model(
        data=[Data("w", sizes)],
        variables=[
            Variable("bin", "1..9", index=["1..16"]),
            Variable("used", "bool", index=["1..9"]),
        ],
        constraints=[Constraint(each) for each in (room, *rules)],
        objectives=[Objective("minimize", aim)],
    )
    result = solve(model, exact=True, time_limit=60)
    assert (result.status, result.solutions[-1].objectives) == ("optimal", (7,))
    assert not fallbacks
