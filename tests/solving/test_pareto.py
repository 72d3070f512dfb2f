import math
import operator
import random
from contextlib import suppress
from dataclasses import replace
from itertools import product

import pytest

import holgura
from holgura import Constraint, Model, ModelError, Objective, Settings, Variable
from holgura.language.grounding import ground
from holgura.samples import find_sample
from random_models import ModelMaker, brute_force


def front_of(points):
    points = set(points)
    return {p for p in points if not any(q != p and all(map(operator.le, q, p)) for q in points)}


def small_model(rng, semiring):
    while True:
        model = ModelMaker(rng, semiring).model()
        with suppress(ModelError):
            size = math.prod(each.domain.size for each in ground(model).variables)
            if size <= 100 and brute_force(model)[1]:
                return model


@pytest.mark.parametrize("semiring", ["classical", "fuzzy", "weighted", "probabilistic"])
def test_the_front_is_that_of_brute_force(semiring):
    rng, sizes = random.Random(semiring), []
    for _ in range(25):
        model = small_model(rng, semiring)
        added = [Variable(name, "0..2") for name in ("u", "w")]
        aims = [("minimize", "3 * u + w"), ("maximize", "u * w + u"), ("maximize", "w - u")]
        model = replace(
            model,
            variables=[*model.variables, *added],
            constraints=[*model.constraints, Constraint("u + w <= 2", penalty=0.25)],
            objectives=[*model.objectives, *(Objective(*aim) for aim in rng.sample(aims, 2))],
            settings=Settings(pareto=True, seed=rng.randrange(9)),
        )
        problem, ranks = brute_force(model)
        result = holgura.solve(model)
        listed = [ranks[tuple(problem.assignment(s.values | s.others))] for s in result.solutions]
        assert listed == sorted(front_of(ranks.values()), reverse=True), model
        assert result.status == ("optimal" if ranks else "infeasible")
        sizes.append(result.count)
    assert max(sizes) >= 3


def wide_model(*constraints):
    return Model(
        variables=[Variable("x", "0..10^9"), Variable("y", "0..10^9")],
        constraints=[Constraint(each) for each in constraints],
        objectives=[Objective("maximize", "x"), Objective("maximize", "y")],
        settings=Settings(pareto=True),
    )


def test_wide_domains_are_not_walked_value_by_value():
    result = holgura.solve(wide_model("x <= 7 or y <= 5"))
    assert [each.objectives for each in result.solutions] == [(7, 10**9), (10**9, 5)]


def test_a_stopped_run_keeps_what_it_has_of_the_front():
    def stop_after_a_while(_):
        if len(run.solutions) > 500:
            run.stop()

    run = holgura.Run(wide_model("x + y <= 10^9"), on_batch=stop_after_a_while)
    result = run.execute()
    assert result.status == "satisfied"
    assert sum(sum(each.objectives) == 10**9 for each in result.solutions) >= result.count - 1 > 0


def test_several_best_and_the_front_exclude_each_other():
    with pytest.raises(ModelError, match="pareto"):
        holgura.solve(wide_model(), best_count=2)


@pytest.mark.parametrize("threads", [1, 2])
def test_the_bicycles_on_the_front(threads):
    frames = {"steel": (180, 4), "alloy": (320, 7), "carbon": (900, 10)}
    wheels = {"basic": (90, 3), "light": (210, 6), "racing": (480, 9)}
    gears = {"single": (40, 2), "hub": (190, 7), "derailleur": (150, 6)}
    brakes = {"rim": (30, 3), "disc": (120, 7)}
    clashes = [{"carbon", "basic"}, {"carbon", "hub"}, {"racing", "rim"}, {"single", "rim"}]
    parts = frames | wheels | gears | brakes
    bicycles = [
        (sum(parts[name][0] for name in names), -sum(parts[name][1] for name in names))
        for names in product(frames, wheels, gears, brakes)
        if not any(clash <= set(names) for clash in clashes)
    ]
    result = holgura.solve(find_sample("cost-and-quality").load(), threads=threads)
    found = {(each.objectives[0], -each.objectives[1]) for each in result.solutions}
    assert found == front_of(bicycles)
