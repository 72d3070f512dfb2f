import math
import random
from dataclasses import replace
from fractions import Fraction
from itertools import product

import pytest

from eager_workers import make_workers_eager
from holgura import Constraint, Model, Table, Variable, solve
from holgura.base.checkpoint import never_stop
from holgura.engines.kernel.compile import global_constraints
from holgura.engines.local.diving import Diver
from holgura.engines.local.graph import Graph
from holgura.engines.local.linear_form import LinearForm
from holgura.engines.local.network import Network
from holgura.presolve.losses import losses_of
from holgura.presolve.stack_code import UnsuitableError
from random_models import brute_force, random_model


def counting_model(rng, heaviest=10**9):
    """Soft and hard limits on weighted counts, which the relaxation holds in full."""
    names = [f"x{at}" for at in range(5)]

    def constraint():
        tests = (
            f"{rng.choice([1, 1, 2, -3])} * ({name} {rng.choice(['=', '!='])} {rng.randrange(3)})"
            for name in rng.sample(names, rng.randint(1, 5))
        )
        limit = f"{' + '.join(tests)} {rng.choice(['<=', '>=', '='])} {rng.randint(0, 2)}"
        pair = "abs({} - {}) >= 2".format(*rng.sample(names, 2))
        clause = "{} = 1 and {} < 2 -> {} > 0".format(*rng.sample(names, 3))
        return Constraint(
            rng.choice([limit, limit, pair, clause]),
            penalty=rng.choice([None, 0.5, 1, 3, 7, heaviest]),
        )

    prices = Table([rng.choice(names)], [[0, 2.5], [1, rng.choice([1, "forbidden"])]], "allowed")
    return Model(
        semiring="weighted",
        variables=[Variable(name, "0..2") for name in names],
        constraints=[Constraint(table=prices), *(constraint() for _ in range(8))],
    )


def cases(maker, count):
    """Each model's linear form, with the loss of each of its solutions."""
    for seed in range(count):
        problem, ranks = brute_force(maker(random.Random(seed)))
        losses = losses_of(problem, problem.model.settings)
        graph = Graph(losses, never_stop)
        try:
            form = LinearForm(graph, Network(graph, 0), never_stop)
        except UnsuitableError:
            assert not ranks
            continue
        yield form, {codes: rank[0] * losses.scale for codes, rank in ranks.items()}


def any_model(rng):
    return replace(random_model(rng, "weighted"), cut=None)


def linear_cost(form, codes):
    cells = [
        start + values.index(code)
        for start, values, code in zip(form.starts, form.values, codes, strict=False)
    ]
    cost = sum(form.costs[cell] for cell in cells)
    for row in form.rows:
        excess = row.constant + sum(row.coefficients.get(cell, 0) for cell in cells)
        cost += row.weight * excess if excess > 0 else 0
    return cost


def test_a_complete_form_costs_exactly_the_loss():
    for form, losses in cases(counting_model, 25):
        assert form.complete
        for codes in product(*form.values):
            assert linear_cost(form, codes) == losses.get(codes, math.inf)


@pytest.mark.parametrize("maker", [any_model, counting_model])
def test_the_bound_never_passes_the_optimum_and_often_reaches_it(maker):
    reached = 0
    for form, losses in cases(maker, 80):
        assert all(linear_cost(form, codes) <= loss for codes, loss in losses.items())
        diver, optimum = Diver(form, 0), min(losses.values(), default=math.inf)
        for _ in range(40):
            diver.advance()
        assert diver.floor <= optimum
        reached += diver.floor == optimum > 0
    assert reached >= 5


def test_diving_alone_reaches_the_optimum():
    for form, losses in cases(lambda rng: counting_model(rng, 100), 25):
        diver = Diver(form, 0)
        diver.ceiling = 10**13
        for _ in range(400):
            if codes := diver.advance():
                diver.best, diver.ceiling = codes, losses[tuple(codes)] - 1
        assert not losses or diver.ceiling + 1 == min(losses.values())


def test_optima_stay_right_when_the_bound_ends_the_search(monkeypatch):
    make_workers_eager(monkeypatch, ["diving"])
    for seed in range(40):
        model = replace(counting_model(random.Random(seed)), cut=[None, 3][seed % 2])
        result = solve(model, threads=1 + seed % 3 // 2)
        best = [rank[0] for rank in sorted(brute_force(model)[1].values())[:1]]
        assert [Fraction(each.valuation) for each in result.solutions][-1:] == best
        assert result.status == ("optimal" if best else "infeasible")


def test_a_shortage_that_search_cannot_enumerate_is_proved():
    """Thirty people cannot fill forty places, but there are 6^30 ways to try."""
    model = Model(
        semiring="weighted",
        variables=[Variable("post", "0..5", index=["1..30"])],
        constraints=[Constraint("count(post, p) >= 8", repeat="p in 1..5", penalty="p + 1")],
    )
    result = solve(model, time_limit=60)
    assert (result.status, result.solutions[-1].valuation) == ("optimal", 8 * 2 + 2 * 3)


@pytest.mark.parametrize("domain", ["0..300", "{0, 2..300}"])
@pytest.mark.parametrize("order", [1, -1])
def test_constraints_on_a_variable_too_wide_to_list_are_left_out(domain, order):
    model = Model(
        semiring="weighted",
        variables=[Variable("wide", domain), Variable("x", "0..1")][::order],
        constraints=[
            Constraint(table=Table(["wide"], [[300, 0]], 5)),
            Constraint("wide + x >= 301", penalty=1),
        ],
    )
    [(form, losses)] = cases(lambda _: model, 1)
    assert min(losses.values()) == 0
    assert (form.complete, form.rows, set(form.costs)) == (False, [], {0})


def test_a_model_too_large_for_local_search_is_solved_without_it(monkeypatch):
    make_workers_eager(monkeypatch)
    monkeypatch.setattr(global_constraints, "MAX_TABLE_CELLS", 10)
    model = Model(
        semiring="weighted",
        variables=[Variable("x", "1..6", index=["1..6"])],
        constraints=[Constraint("alldifferent(x)"), Constraint("x[1] + x[2] <= 1", penalty=1)],
    )
    result = solve(model)
    assert (result.status, result.solutions[-1].valuation) == ("optimal", 2)
