"""Integers with decimals, mixed models, soft reals and optimisation."""

import itertools
import math
import random
from decimal import Decimal
from fractions import Fraction

import pytest

from holgura import Constraint, ModelError, Run, solve
from holgura.language.evaluation.evaluate import assess_all, valuation

F = Fraction
# Each side as a formula and as exact arithmetic, which is None where it is undefined.
SIDES = {
    "0.1 * a + 0.2 * b": lambda a, b: F(a + 2 * b, 10),
    "a / 3": lambda a, b: F(a, 3),
    "0.3": lambda a, b: F(3, 10),
    "a / b": lambda a, b: F(a, b) if b else None,
    "(0.5 * a) * (b / 5)": lambda a, b: F(a * b, 10),
    "abs(a / 10 - 0.1)": lambda a, b: F(abs(a - 1), 10),
    "max(a / 2, 0.1 * b)": lambda a, b: max(F(a, 2), F(b, 10)),
    "1.0 * floor(a / 3)": lambda a, b: F(a // 3),
    "1.0 * trunc(b / 1.5)": lambda a, b: F(math.trunc(F(2 * b, 3))),
    "sqrt(a * a) / 10": lambda a, b: F(abs(a), 10),
    "(if a < b then 0.3 else b / 10 endif)": lambda a, b: F(3 if a < b else b, 10),
    "[0.1, 0.3, 1.5][b]": lambda a, b: {1: F(1, 10), 2: F(3, 10), 3: F(3, 2)}.get(b),
    "(a / 2)^2": lambda a, b: F(a * a, 4),
}


def exact_loss(left, op, right, penalty):
    if left is None or right is None:
        return math.inf
    if penalty is None:
        holds = {"=": left == right, "<": left < right, "<=": left <= right, "!=": left != right}
        return 0 if holds[op] else math.inf
    distances = {"=": abs(left - right), "!=": int(left == right)}
    return F(penalty) * distances.get(op, max(0, left - right))


@pytest.mark.parametrize("seed", range(150))
def test_integers_with_decimals_are_decided_exactly(model, seed):
    chance = random.Random(seed)
    semiring = chance.choice(["classical", "fuzzy", "weighted", "probabilistic"])
    cut = chance.choice([None, "0.7", "0.9"])
    penalties = [None] if semiring == "classical" else [None, "0.3", "1"]
    rules = [
        (*chance.sample(list(SIDES), 2), chance.choice(["=", "<", "<=", "!="]), penalty)
        for penalty in chance.choices(penalties, k=2)
    ]
    expected = {}
    for a, b in itertools.product(range(-4, 5), repeat=2):
        losses = [exact_loss(SIDES[x](a, b), op, SIDES[y](a, b), k) for x, y, op, k in rules]
        levels = [max(0, 1 - loss) for loss in losses]
        if semiring == "weighted":
            worth = sum(losses)
            accepted = worth < math.inf and (cut is None or worth <= F(cut))
        else:
            worth = math.prod(levels) if semiring == "probabilistic" else min(levels)
            accepted = worth > 0 and worth >= F(cut or 0)
        if accepted:
            expected[a, b] = worth
    constraints = [(f"{x} {op} {y}", k) for x, y, op, k in rules]
    problem = model({"a": "-4..4", "b": "-4..4"}, *constraints, semiring=semiring, cut=cut)
    listed = solve(problem, goal="all").solutions
    assert {tuple(each.values.values()) for each in listed} == set(expected)
    for each in listed:
        error = F(each.valuation) - expected[tuple(each.values.values())]
        assert each.certified
        assert 0 <= (error if semiring == "weighted" else -error) < 1e-13
    best = solve(problem, goal="best")
    assert best.status == ("optimal" if expected else "infeasible")
    if expected:
        optimum = (min if semiring == "weighted" else max)(expected.values())
        assert abs(F(best.solutions[-1].valuation) - optimum) < 1e-13


def test_integers_and_reals_share_formulas(model):
    domains = {"n": "1..9", "m": "1..9", "up": "bool", "x": "[-3, 3]"}
    rules = (
        "x^2 = n",
        "up <-> x > 0",
        "alldifferent([n, m, 2])",
        "m = floor(x) + 3",
        "n / 10 != 0.3",
    )
    listed = solve(model(domains, *rules), goal="all").solutions
    expected = {
        (n, math.floor(x) + 3, x > 0)
        for n in (1, 4, 5, 6, 7, 8, 9)
        for x in (math.sqrt(n), -math.sqrt(n))
        if len({n, math.floor(x) + 3, 2}) == 3 and x >= -2
    }
    assert sorted(tuple(each.values.values())[:3] for each in listed) == sorted(expected)
    assert all(each.certified for each in listed)


@pytest.mark.parametrize(
    ("semiring", "optimum"), [("fuzzy", 11 / 15), ("weighted", 0.5), ("probabilistic", 0.54)]
)
def test_the_best_valuation_is_guaranteed_and_bounded(model, semiring, optimum):
    rules = (("x <= 2", 0.1), ("x >= 6", 0.2), ("n >= 3", 0.1))
    run = Run(model({"x": "[0, 10]", "n": "1..2"}, *rules, semiring=semiring))
    result = run.execute()
    low, high = sorted(map(float, (result.solutions[-1].valuation, result.bound)))
    assert result.status == "optimal"
    assert low - 1e-14 <= optimum <= high + 1e-14 < low + 1e-5
    again = valuation(run.problem, result.solutions.codes(-1))
    assert float(again) == pytest.approx(float(result.solutions[-1].valuation), abs=1e-12)


def test_a_flat_equation_is_met_at_its_irrational_root(model):
    rules = (Constraint("x^2 = 2", penalty=0.5, measure="flat"), ("x >= 1", 0.1))
    run = Run(model({"x": "[-3, 3]"}, *rules, semiring="fuzzy"))
    result = run.execute()
    assert (result.status, result.solutions[-1].valuation) == ("optimal", 1)
    assert str(result.solutions[-1].values["x"]) == "1.41421356237"
    assert [each.level for each in assess_all(run.problem, result.solutions.codes(-1))] == [1, 1]


@pytest.mark.parametrize("semiring", ["fuzzy", "probabilistic"])
def test_a_valuation_exactly_on_the_cut_counts(model, semiring):
    rule = Constraint("x >= 5", penalty=0.2, measure="flat")
    (box,) = solve(model({"x": "[0, 1]"}, rule, semiring=semiring, cut=0.8), goal="all").solutions
    assert (box.values["x"], box.valuation, box.inner) == ((0, 1), Decimal("0.8"), True)


def test_an_undefined_side_is_violated_infinitely(model):
    problem = model({"x": "[-4, 9]"}, ("sqrt(x) <= -1 or x >= 3", 1), "x <= 1", semiring="weighted")
    assert float(solve(problem).solutions[-1].valuation) == pytest.approx(1, abs=1e-5)


@pytest.mark.parametrize(
    ("domains", "rules", "objective", "optimum"),
    [
        ("xy", ["x^2 + y^2 = 1"], "x + y", -math.sqrt(2)),
        ("xy", ["x^2 + y^2 <= 1"], "x * y", -0.5),
        ("xy", [], "100 * (y - x^2)^2 + (1 - x)^2", 0),
        ("xy", [], "x^2 + y^2 - 10 * cos(2 * pi * x) - 10 * cos(2 * pi * y)", -20),
        ("xyz", ["x + y + z >= 1", "x >= 0", "y >= 0", "z >= 0.25"], "x + 2 * y + 3 * z", 1.5),
        ("xyz", ["x * y * z = 1", "x >= 0", "y >= 0"], "x + y + z", 3),
        ("xy", [], "abs(x - y) + abs(x + y - 1) + 0.1 * x", 0.05),
        ("xn", ["x * n = 7"], "(x - 2)^2 + n / 100", 0.1025),
        ("xn", ["x^2 + 1.5 <= n"], "n", 2),
    ],
)
def test_a_global_minimum_lies_between_the_bound_and_the_solution(
    model, domains, rules, objective, optimum
):
    domains = {name: "1..9" if name == "n" else "[-5, 5]" for name in domains}
    result = solve(model(domains, *rules, minimize=[objective]), time_limit=20)
    (reached,) = result.solutions[-1].objectives
    reached = reached if isinstance(reached, int) else reached.high
    assert result.status == "optimal"
    assert result.solutions[-1].certified
    assert float(result.objective_bounds[0]) - 1e-14 <= optimum <= reached + 1e-14
    assert reached - float(result.objective_bounds[0]) <= 3e-6 * max(1, abs(optimum))


def test_objectives_come_after_the_valuation(model):
    domains = {"x": "[0, 9]", "y": "[0, 9]"}
    problem = model(domains, ("x <= 2", 1), "y <= x + 1", maximize=["y"], semiring="weighted")
    result = solve(problem)
    assert (result.status, result.solutions[-1].valuation) == ("optimal", 0)
    assert 3 - 1e-5 <= result.solutions[-1].objectives[0].low <= 3 <= result.objective_bounds[0]


def test_an_unbounded_objective_is_not_called_optimal(model):
    result = solve(model({"x": "(-inf, 0]"}, minimize=["x"]), time_limit=20, relaxation=False)
    assert (result.status, result.interruption) == ("satisfied", None)


def test_each_discrete_tuple_of_interest_comes_once_with_its_best_valuation(model):
    domains = {"n": "1..3", "m": "1..3", "x": "[0, 1]"}
    problem = model(domains, ("x + m >= 2 * n", 1), semiring="weighted", interest=["n"])
    found = {each.values["n"]: each.valuation for each in solve(problem, goal="all").solutions}
    assert {n: round(cost, 4) for n, cost in found.items()} == {1: 0, 2: 0, 3: 2}


@pytest.mark.parametrize(
    ("domain", "formula", "cause"),
    [
        ("[2, 1]", "x = 1", "is empty"),
        ("(1, 1]", "x = 1", "is empty"),
        ("[1, 2, 3]", "x = 1", "two ends"),
        ("[inf, 3]", "x = 1", "start at -inf"),
        ("[0, 1]", "x mod 2 = 1", "whole numbers"),
        ("[0, 1]", "x in [0, 1]", "0 <= x <= 2.5"),
        ("[0, 1]", "alldifferent([x, 1])", "no real number"),
        ("[0, inf)", "floor(x) = 1", "needs bounds"),
    ],
)
def test_a_misused_real_is_refused_in_plain_words(model, domain, formula, cause):
    with pytest.raises(ModelError, match=cause):
        solve(model({"x": domain}, formula))


SHAPES = ["x * y", "x^2", "y^3", "sin(3 * x)", "cos(x * y)", "exp(x - y)", "abs(x - y)", "x", "y"]
SHAPES += ["max(x, y^2)", "x / (2 + y^2)", "sqrt(3 + x)", "ln(3 + y)", "atan(2 * x)", "min(x, -y)"]


@pytest.mark.parametrize("seed", range(40))
def test_no_sampled_point_beats_a_bound_or_escapes_a_paving(model, seed):
    chance = random.Random(seed)
    goal, limit, wish = (
        " + ".join(f"{chance.randint(-9, 9) / 4} * {shape}" for shape in chance.sample(SHAPES, 3))
        for _ in range(3)
    )
    names = {**vars(math), "ln": math.log}
    plain = eval(f"lambda x, y: ({goal}, {limit}, {wish})".replace("^", "**"), names)
    points = [(chance.uniform(-2, 2), chance.uniform(-2, 2)) for _ in range(300)]
    feasible = [point for point in points if plain(*point)[1] <= 0.5]
    square, rule = {"x": "[-2, 2]", "y": "[-2, 2]"}, f"{limit} <= 0.5"
    boxes = list(solve(model(square, rule, precision="0.2"), goal="all").solutions)
    for point in points[:60]:
        holding = [
            box
            for box in boxes
            if all(
                low <= x <= high for x, (low, high) in zip(point, box.values.values(), strict=True)
            )
        ]
        assert holding if point in feasible else not any(box.inner for box in holding)
    if feasible:
        least = solve(model(square, rule, minimize=[goal]), time_limit=20)
        assert least.status == "optimal"
        assert least.objective_bounds[0] <= min(plain(*point)[0] for point in feasible)
        soft = model(square, rule, (f"{wish} = 1", 2), (f"{goal} <= -1", 1), semiring="weighted")
        costs = [2 * abs(w - 1) + max(0, g + 1) for g, _, w in (plain(*at) for at in feasible)]
        cheapest = solve(soft, time_limit=20)
        assert cheapest.status == "optimal"
        assert cheapest.bound <= min(costs)
