import random

import pytest

from eager_workers import make_workers_eager
from holgura import Constraint, Model, Objective, Variable, solve
from random_models import brute_force, random_model, rank


@pytest.mark.parametrize("semiring", ["classical", "fuzzy", "weighted", "probabilistic"])
def test_optima_stay_right_when_the_heuristics_take_every_turn(semiring, monkeypatch):
    make_workers_eager(monkeypatch)
    for seed in range(30):
        model = random_model(random.Random(seed), semiring)
        problem, ranks = brute_force(model)
        result = solve(model, goal="best")
        series = [rank(problem, each.valuation, each.objectives) for each in result.solutions]
        assert series == sorted(set(series), reverse=True), seed
        assert series[-1:] == sorted(ranks.values())[:1], seed


def test_a_tour_of_points_on_a_line_is_found_and_repeats_exactly():
    places = random.Random(0).sample(range(30), 11)
    distances = str([[abs(a - b) for b in places] for a in places])
    model = Model(
        variables=[Variable("next", "1..11", index=["1..11"])],
        constraints=[Constraint("circuit(next)")],
        objectives=[Objective("minimize", f"sum(i in 1..11)({distances}[i, next[i]])")],
    )
    first, second = solve(model), solve(model)
    assert first.solutions[-1].objectives == (2 * (max(places) - min(places)),)
    assert (first.nodes, list(first.solutions)) == (second.nodes, list(second.solutions))
