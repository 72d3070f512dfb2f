"""The decomposition by rows: its bounds against brute force, and its plans in every spelling."""

import random
from dataclasses import replace

import pytest

from holgura import Constraint, Model, Run, Variable
from holgura.base.checkpoint import never_stop
from holgura.engines.local import tuning
from holgura.engines.local.rows.decomposition import Decomposition
from holgura.engines.local.rows.finding import rows_of
from holgura.language.evaluation.evaluate import valuation
from holgura.solving import job
from local.test_search import graph_of
from plan_models import Roster
from random_models import brute_force


def decomposed(model, work):
    graph = graph_of(model)
    rows, codes = Decomposition(graph, rows_of(graph), 1, never_stop), None
    while rows.work < work and not rows.is_done:
        codes = rows.advance(work - rows.work) or codes
    assert codes is None or valuation(graph.losses.problem, codes) == rows.best_cost
    return rows


def small_grid(rng):
    """Two rows of three or four steps, under a random choice of the rules that rows can hold."""
    steps, values = rng.choice([(4, 2), (3, 3)])
    total = f"sum(d in 1..{steps})"
    within = [
        f"not (x[p, 1] = {rng.randrange(values)} and x[p, 2] = 1)",
        f"{total}(x[p, d] * {rng.randint(1, 3)}) >= {rng.randint(1, 5)}",
        f"{total}(x[p, d] = 0) <= {rng.randint(0, 2)}",
        f"{total}(d * x[p, d]) = {rng.randint(2, 6)}",
        f"count(d in 2..{steps})(x[p, d] != x[p, d - 1]) <= 1",
        "[[0, 3, 1], [2, 0, 4], [1, 1, 0]][x[p, 2] + 1, x[p, 3] + 1] <= 1",
        f"regular([x[p, d] + 1 | d in 1..{steps}], [[1, 2, 1], [1, 0, 2]], 1, {{1, 2}})",
        "max(x[p, 1], x[p, 3]) * x[p, 2] >= 1",
        f"x[p, {steps}] = p - 1",
    ]
    rules = [
        Constraint(
            each,
            repeat="p in 1..2",
            penalty=rng.choice([None, 2, 7]),
            measure=rng.choice(["distance", "flat"]),
        )
        for each in rng.sample(within, 4)
    ]
    rules += (
        Constraint(
            f"x[1, {d}] + x[2, {d}] {rng.choice(['>=', '<=', '='])} {rng.randint(1, 2)}",
            penalty=rng.choice([None, 1, 5, 9, 9]),
            measure=rng.choice(["distance", "distance", "flat"]),
        )
        for d in range(1, steps + 1)
    )
    grid = Variable("x", f"0..{values - 1}", index=["1..2", f"1..{steps}"])
    return Model(semiring="weighted", variables=[grid], constraints=rules)


def test_bounds_hold_and_plans_are_valued_right():
    rng, met, tried = random.Random(5), 0, 0
    while tried < 25:
        model = small_grid(rng)
        if rows_of(graph_of(model)) is not None and (ranks := brute_force(model)[1]):
            best, rows = min(ranks.values())[0], decomposed(model, 400_000)
            assert rows.floor <= best <= rows.best_cost, model
            tried, met = tried + 1, met + (rows.best_cost < rows.floor + 1)
    assert met >= 10


@pytest.mark.parametrize("spelling", ["choices", "transposed", "scrambled", "matrix"])
def test_a_roster_is_planned_close_to_its_bound(spelling):
    rows = decomposed(Roster.generated(8, 2, 3).model(spelling), 30_000_000)
    assert 0 < rows.floor <= rows.best_cost <= 1.02 * rows.floor


def test_a_rough_plan_comes_before_the_prices_settle_and_spoils_no_bound(monkeypatch):
    model = Roster.generated(8, 2, 3).model()
    settled = decomposed(model, 30_000_000)
    monkeypatch.setattr(tuning, "ROUGH_WORK", 0)
    monkeypatch.setattr(Decomposition, "_dive", lambda _: iter(()))
    rough = decomposed(model, 5_000_000)
    assert 0 < rough.floor <= settled.best_cost <= 1.02 * rough.best_cost
    monkeypatch.setattr(tuning, "ROUGH_WORK", 10**12)
    assert rough.best_cost < decomposed(model, 5_000_000).best_cost


def test_a_large_plan_has_a_solution_before_it_is_flattened(monkeypatch):
    monkeypatch.setattr(job, "LARGE_PLAN", 0)
    monkeypatch.setattr(job.Job, "program", None)
    run = Run(Roster.generated(8, 2, 3).model(), on_batch=lambda _: run.stop())
    assert run.execute().status == "satisfied"


def test_a_row_without_any_assignment_shows_that_there_is_no_solution():
    model = Roster.generated(4, 2, 3).model()
    rule = Constraint("count(d in Day)(x[2, d] = 0) >= 13")
    rows = decomposed(replace(model, constraints=[*model.constraints, rule]), 10_000_000)
    assert rows.floor == float("inf")
