"""The steps on sets and reals: no solution is lost, and the texts' examples come out as printed."""

import json
import math
import random
from dataclasses import replace
from fractions import Fraction

import pytest

import holgura
from holgura import Constraint, Model, Variable
from holgura.cli.main import main
from holgura.textbook import BoxEvent, BoxNetwork, narrowing_steps
from random_models import brute_force, random_model


def run(method, domains, *rules, **fields):
    variables = [Variable(*each) for each in domains.items()]
    network = BoxNetwork(Model(variables=variables, constraints=map(Constraint, rules), **fields))
    return network, list(narrowing_steps(network, method))


def inside(point, box, slack=0):
    return all(
        x.low - slack <= value <= x.high + slack for value, x in zip(point, box, strict=True)
    )


def kept(steps):
    return [each for each in steps if each.event in (BoxEvent.KEEP, BoxEvent.SOLUTION)]


def test_hc4_goes_up_and_then_down():
    network, steps = run("hc4", {"x": "[0, 20]", "y": "[-10, 10]", "z": "[0, 16]"}, "2*x = z - y^2")
    assert [each.headline for each in steps[1:9]] == [
        "Up: 2·x is [0, 40]",
        "Up: y^2 is [0, 100]",
        "Up: z \N{MINUS SIGN} y^2 is [-100, 16]",
        "Up: 2·x = z \N{MINUS SIGN} y^2 is undecided",
        "Down: 2·x narrows to [0, 16]; z \N{MINUS SIGN} y^2 narrows to [0, 16]",
        "Down: x narrows to [0, 8]",
        "Down: y^2 narrows to [0, 16]",
        "Down: y narrows to [-4, 4]",
    ]
    assert network.domains(steps[-1].box) == {"x": "[0, 8]", "y": "[-4, 4]", "z": "[0, 16]"}


def test_sets_narrow_from_both_sides():
    domains = {"s": "set of 1..4 with {1}", "t": "set of {1, 2, 3, 5} with {3}"}
    network, steps = run("propagation", domains, "s = t")
    assert steps[1].headline == (
        "s must hold {3}; s cannot hold {4}; t must hold {1}; t cannot hold {5}"
    )
    assert set(network.domains(steps[-1].box).values()) == {"{1, 3}..{1, 2, 3}"}


def test_shaving_takes_what_propagation_cannot():
    system = {"x": "[-8, 8]", "y": "[-8, 8]"}, "x + y = 0", "x - y = 0"
    assert run("propagation", *system)[1][-1].box[0].high == 8
    assert 0 <= run("shaving", *system)[1][-1].box[0].high < 0.01


@pytest.mark.parametrize("seed", range(8))
def test_on_whole_numbers_splitting_finds_just_the_solutions(seed):
    rng = random.Random(seed)
    model = random_model(rng, rng.choice(["classical", "fuzzy", "weighted", "probabilistic"]))
    constraints = [replace(x, measure="flat") if "(" in x.formula else x for x in model.constraints]
    model = replace(model, objectives=[], constraints=constraints)
    network, solutions = BoxNetwork(model), brute_force(model)[1]
    for method in ("hc4", "shaving"):
        *_, last = narrowing_steps(network, method)
        assert all(inside(each, last.box) for each in solutions)
    boxes = [each.box for each in kept(narrowing_steps(network, "splitting"))]
    everything = brute_force(replace(model, constraints=[], cut=None))[1]
    assert {x for x in everything if any(inside(x, box) for box in boxes)} == set(solutions)


FORMULAS = {
    "x * y + 1 / y": lambda x, y: x * y + 1 / y,
    "x^3 - y^2 + abs(x)": lambda x, y: x**3 - y**2 + abs(x),
    "sin(x) * exp(y) + atan(x / y)": lambda x, y: math.sin(x) * math.exp(y) + math.atan(x / y),
    "sqrt(x + 3) + ln(y^2) + min(x, y)": lambda x, y: math.sqrt(x + 3) + math.log(y**2) + min(x, y),
    "(if x < y then floor(x) else y)": lambda x, y: math.floor(x) if x < y else y,
}


@pytest.mark.parametrize("formula", FORMULAS)
def test_no_real_solution_is_lost(formula):
    rng = random.Random(formula)
    for _ in range(2):
        point = [rng.uniform(-2.5, 2.5) for _ in "xy"]
        ends = [(each - rng.random() ** 2 * 3, each + rng.random() ** 2 * 3) for each in point]
        domains = {name: "[{:.6f}, {:.6f}]".format(*x) for name, x in zip("xy", ends, strict=True)}
        value = FORMULAS[formula](*point)
        _, steps = run("hc4", domains, f"{value - 1e-6:.9f} <= {formula} <= {value + 1e-6:.9f}")
        assert all(inside(map(Fraction, point), each.box) for each in steps)
        assert BoxEvent.FAIL not in [each.event for each in steps]


def test_splitting_leaves_a_box_at_each_root():
    _, steps = run("splitting", {"x": "(-inf, inf)", "y": "[0, 9]"}, "x^2 + y^2 = 4", "y = x^2")
    height = (math.sqrt(17) - 1) / 2
    roots = [(sign * math.sqrt(height), height) for sign in (-1, 1)]
    assert all(any(inside(root, each.box) for each in kept(steps)) for root in roots)
    assert all(any(inside(root, each.box, 0.2) for root in roots) for each in kept(steps))


def test_the_command_tells_every_step(capsys):
    path = str(holgura.find_sample("two-trays").path)
    assert main(["steps", path, "--json"]) == 0
    told = json.loads(capsys.readouterr().out)
    assert told["complete"]
    assert told["steps"][0]["domains"]["left"] == "{4.1}..{0.5, 1.2, 1.7, 2.5, 3.0, 4.1}"
    assert main(["steps", path, "splitting", "--limit", "1"]) == 0
    said = capsys.readouterr().out
    assert "left cannot hold {3.0}; right must hold {3.0}" in said
    assert "raise --limit" in said
