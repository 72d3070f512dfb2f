import json
import random
from fractions import Fraction
from itertools import combinations, product

import pytest

from holgura import Constraint, Model, Objective, Variable, save, solve
from holgura.cli.main import main
from holgura.solving.reals import goals

FREE, POSITIVE = "(-inf, inf)", "[0, inf)"


@pytest.fixture(autouse=True)
def no_intervals(monkeypatch):
    """The interval search must not be needed."""
    monkeypatch.delattr(goals, "RealSolver")


def model_of(domains, formulas, *objectives, **fields):
    return Model(
        variables=[Variable(name, domain) for name, domain in domains.items()],
        constraints=[x if isinstance(x, Constraint) else Constraint(x) for x in formulas],
        objectives=[Objective(*each.split(" ", 1)) for each in objectives],
        **fields,
    )


def least_by_vertices(rows, cost, wholes):
    """Rows are `a x + b y + c n <= d`. For each whole n, each pair of rows gives a corner."""
    values = []
    for n, (first, second) in product(wholes, combinations(rows, 2)):
        (a, b, c, d), (e, f, g, h) = first, second
        if determinant := a * f - b * e:
            x = ((d - c * n) * f - b * (h - g * n)) / determinant
            y = (a * (h - g * n) - (d - c * n) * e) / determinant
            if all(p * x + q * y + r * n <= s for p, q, r, s in rows):
                values.append(cost[0] * x + cost[1] * y + cost[2] * n)
    return min(values, default=None)


@pytest.mark.parametrize(
    ("wholes", "exact"), [([0], False), ([-1, 0, 1, 2], False), ([-1, 0, 1, 2], True)]
)
@pytest.mark.usefixtures("highs_at_once")
def test_random_programmes_agree_with_their_corners_in_fractions(wholes, exact):
    statuses = set()
    for seed in range(12):
        rng = random.Random(seed)
        rows = [[Fraction(rng.randint(-90, 90), 10) for _ in range(4)] for _ in range(5)]
        cost = [Fraction(rng.randint(-90, 90), 10) for _ in range(3)]

        def text(factors):
            return " + ".join(f"{float(k)} * {x}" for k, x in zip(factors, "xyn", strict=False))

        formulas = [f"{text(row)} <= {float(row[3])}" for row in rows]
        domains = {"x": FREE, "y": FREE, "n": f"{wholes[0]}..{wholes[-1]}"}
        result = solve(model_of(domains, formulas, f"minimize {text(cost)}"), exact=exact)
        fences = [[k, j, 0, Fraction(1)] for k, j in ((1, 0), (-1, 0), (0, 1), (0, -1))]
        near, far = (
            least_by_vertices(rows + [[*x[:3], x[3] * size] for x in fences], cost, wholes)
            for size in (10**6, 10**7)
        )
        status = "infeasible" if near is None else "optimal" if near == far else "unbounded"
        assert result.status == status, seed
        assert result.proof == "exact" or not (exact or len(wholes) == 1)
        if status == "optimal":
            low, high = result.solutions[-1].objectives[0]
            assert low <= near <= high
            assert result.solutions[-1].certified
            assert result.objective_bounds[0] <= near
        statuses.add(status)
    assert len(statuses) == 3


def test_an_unbounded_objective_names_only_the_variables_that_run_away(tmp_path, capsys):
    domains = {"x": POSITIVE, "y": POSITIVE, "idle": FREE, "z": "[0, 5]"}
    model = model_of(domains, ["x - y <= 4", "x + 2 * y >= 3"], "maximize 2 * x + z")
    result = solve(model)
    assert (result.status, result.runaways) == ("unbounded", ("x", "y"))
    assert result.solutions[-1].certified
    save(model, path := tmp_path / "endless.holgura")
    main(["solve", str(path), "--json"])
    answer = json.loads(capsys.readouterr().out)
    assert (answer["status"], answer["runaways"], answer["proof"]) == (
        "unbounded",
        ["x", "y"],
        "exact",
    )
    main(["solve", str(path)])
    assert "improves without limit through x, y." in capsys.readouterr().out


@pytest.mark.parametrize("goal", ["first", "all", "count", "best"])
@pytest.mark.parametrize("other", ["x >= 0", "sin(x) <= 0.5"])
def test_an_infeasible_programme_is_infeasible_whatever_else_is_free(goal, other):
    formulas = ["y - 3 * z = 5", "2 * y - z <= 3", other]
    model = model_of(dict.fromkeys("xyz", POSITIVE), formulas, "maximize x + y - z")
    assert solve(model, goal=goal).status == "infeasible"


def test_redundant_equations_have_one_certified_solution():
    formulas = ["x + y = 1", "x - y = 1 / 3", "2 * x + 2 * y = 2", "3 * x = 2"]
    [solution] = solve(model_of(dict.fromkeys("xy", FREE), formulas), goal="all").solutions
    low, high = solution.values["y"]
    assert solution.certified
    assert low <= Fraction(1, 3) <= high < low + 1e-15
    assert (
        solve(model_of(dict.fromkeys("xy", FREE), [*formulas, "x < 2 / 3"]), goal="all").count == 0
    )


def test_strict_limits_are_kept_strictly():
    domains = dict.fromkeys("xy", FREE)
    assert solve(model_of(domains, ["x < y", "y <= x"])).status == "infeasible"
    result = solve(model_of(domains, ["x + y < 4", "x - y < 2"], "maximize x"))
    assert result.status == "optimal"
    assert 3 - 1e-5 < result.solutions[-1].values["x"].high < 3 == result.objective_bounds[0]


def test_wishes_come_before_objectives_and_objectives_come_in_order():
    wishes = [Constraint("x + y >= 12", penalty="0.5"), Constraint("x <= 2", penalty="0.25")]
    domains = {"x": "[0, 6]", "y": "[0, 4]", "z": POSITIVE, "w": POSITIVE}
    aims = ["maximize z + w", "minimize z"]
    model = model_of(domains, [*wishes, "z + w <= x", "w <= y"], *aims, semiring="weighted")
    best = solve(model).solutions[-1]
    assert (best.valuation, [*map(float, best.objectives)]) == (2, [6, 2])


def test_a_fixed_charge_needs_no_large_constant():
    domains = {"a": POSITIVE, "b": POSITIVE, "open": "bool"}
    formulas = ["a + b = 70", "a > 0 -> open"]
    result = solve(model_of(domains, formulas, "minimize 100 * open + a + 2.5 * b"))
    assert (result.status, float(result.solutions[-1].objectives[0])) == ("optimal", 170)


def test_the_linear_parts_of_a_curved_conjunction_can_refute_it():
    model = model_of({"x": FREE, "y": FREE}, ["sin(x) <= y and x + y <= 1 and x + y >= 2"])
    assert solve(model).status == "infeasible"
