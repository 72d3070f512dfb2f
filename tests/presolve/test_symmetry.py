import random
from itertools import combinations

import pytest

from eager_workers import use_only
from holgura import Constraint, Model, Objective, Variable, solve
from holgura.base.checkpoint import never_stop
from holgura.language.grounding import ground
from holgura.presolve.normal_form import normal_form
from holgura.presolve.symmetry import interchangeable_values
from random_models import brute_force, listed_ranks

APART = Constraint("x[i] != x[i + 1]", repeat="i in 1..3")
FITS = Constraint("sum(i in 1..4 where x[i] = v)(i) <= 6", repeat="v in 1..4")


def classes_of(problem):
    return interchangeable_values(normal_form(problem, never_stop), never_stop)


def values_found(*constraints, domain="1..4", objective=None):
    model = Model(
        semiring="weighted",
        variables=[Variable("x", domain, index=["1..4"]), Variable("used", "bool", index=["1..4"])],
        constraints=constraints,
        objectives=[objective] if objective else [],
    )
    return [values for _, values in classes_of(ground(model))]


def test_colours_and_equal_bins_are_interchangeable():
    everything = [(1, 2, 3, 4)]
    used = Constraint("used[v] <-> exists(i in 1..4)(x[i] = v)", repeat="v in 1..4")
    assert values_found(APART) == values_found(FITS) == everything
    assert len(values_found(APART, domain="{red, green, blue}")[0]) == 3
    assert values_found(FITS, used, objective=Objective("minimize", "sum(used)")) == everything
    assert values_found(APART, objective=Objective("minimize", "max(x)")) == everything


def test_a_value_that_is_singled_out_is_left_out():
    assert values_found(APART, Constraint("count(x, 2) <= 1")) == [(1, 3, 4)]
    assert values_found(APART, Constraint("x[1] = x[3]", penalty=1)) == []
    assert values_found(APART, Constraint("x[1] < x[3]")) == []
    assert values_found(APART, objective=Objective("maximize", "max(x)")) == []


def nearly_symmetric(rng):
    rules = [
        Constraint(f"x[{a}] != x[{b}]", penalty=rng.choice([None, None, 2]))
        for a, b in rng.sample(list(combinations(range(1, 5), 2)), 3)
    ]
    extras = [
        FITS,
        Constraint("count(x, v) != 1", repeat="v in 1..4", penalty=1),
        Constraint("count(x, v) >= 1", repeat="v in 3..4", penalty=3),
        Constraint(f"x[{rng.randint(1, 4)}] = {rng.randint(1, 4)}", penalty=1, measure="flat"),
        Constraint("x[1] = 4 or x[2] = 3"),
        Constraint("x[2] in {2, 4}", penalty=2),
        Constraint("x[1] = x[4]", penalty=1, measure=rng.choice(["flat", "distance"])),
        Constraint("x[1] = v -> x[3] = v mod 4 + 1", repeat="v in 1..4"),
        Constraint("alldifferent([x[1], x[2], x[4]])", penalty=1),
    ]
    goals = ["max(x)", "count_distinct(x)", "max(x[1], x[2])", "count(x, 1)"]
    objective = Objective(rng.choice(["minimize", "minimize", "maximize"]), rng.choice(goals))
    return Model(
        semiring="weighted",
        variables=[Variable("x", "1..4", index=["1..4"])],
        constraints=rules + rng.sample(extras, rng.randint(0, 2)),
        objectives=[objective] * rng.randint(0, 1),
    )


@pytest.mark.parametrize("worker", ["learning search", "ordered search"])
def test_no_best_solution_is_lost(worker, monkeypatch):
    use_only(monkeypatch, worker, eager=True)
    rng, symmetric = random.Random(worker), 0
    for _ in range(60):
        model = nearly_symmetric(rng)
        problem, ranks = brute_force(model)
        listed = listed_ranks(problem, ranks, solve(model, goal="best"))
        assert [rank for _, rank in listed[-1:]] == sorted(ranks.values())[:1], model
        symmetric += bool(classes_of(problem))
    assert 15 < symmetric < 55


def test_equal_bins_are_not_tried_in_every_order(monkeypatch):
    use_only(monkeypatch, "learning search", eager=True)
    model = Model(
        variables=[Variable("bin", "1..10", index=["1..11"])],
        constraints=[Constraint("count(bin, b) <= 1", repeat="b in 1..10")],
    )
    result = solve(model, goal="first")
    assert result.status == "infeasible"
    assert result.failures < 20
