import random
import threading
from dataclasses import replace
from decimal import Decimal
from itertools import combinations

import pytest

from holgura import Constraint, Model, Objective, Run, Settings, Variable, solve
from holgura.base.checkpoint import never_stop
from holgura.engines.kernel.compile.build import build
from holgura.engines.kernel.compile.flatten import flatten
from holgura.engines.kernel.compile.ordering import static_order
from holgura.engines.kernel.search import Pause
from holgura.language.grounding import ground
from holgura.language.ranges import INT_MAX

PATIENCE = 30


def model_of(domains, *formulas, **fields):
    return Model(
        variables=[Variable(name, domain) for name, domain in domains.items()],
        constraints=[
            each if isinstance(each, Constraint) else Constraint(each) for each in formulas
        ],
        **fields,
    )


def pigeons(count, **fields):
    names = [f"p{at}" for at in range(count)]
    # Spelled so that presolve sees no alldifferent, which would refute it by counting.
    apart = (f"abs({a} - {b}) > 0" for a, b in combinations(names, 2))
    return model_of(dict.fromkeys(names, f"2..{count}"), *apart, **fields)


WIDE = dict.fromkeys("xyz", "0..10^15")
CHASE = model_of(WIDE, "x + z < y", "y + z < x", settings=Settings(method="direct"))


def test_a_cycle_of_differences_fails_at_once():
    model = model_of(WIDE, "x < y", "y + 2 <= z", "z - 2 <= x")
    assert solve(model, time_limit=PATIENCE).status == solve(pigeons(3)).status


@pytest.mark.parametrize("model", [CHASE, pigeons(30)], ids=["propagation", "search"])
def test_a_time_limit_ends_a_hopeless_run(model):
    result = solve(model, time_limit=0.1)
    assert (result.status, result.interruption) == ("unknown", "time limit")


@pytest.mark.parametrize("model", [CHASE, pigeons(30)], ids=["propagation", "search"])
def test_stop_ends_a_run_at_any_moment(model):
    for attempt in range(10):
        run = Run(model)
        run.start()
        run.wait(attempt / 200)
        run.stop()
        assert run.wait(PATIENCE)
        assert (run.result.status, run.result.interruption) == ("unknown", "stopped")


def test_the_search_releases_the_interpreter():
    kernel = build(flatten(ground(pigeons(30)), Settings(), never_stop), Settings(), never_stop)
    worker = threading.Thread(target=kernel.search.advance, args=(0.3, 1, 2**63))
    worker.start()
    seen = set()
    while worker.is_alive():
        seen.add(kernel.search.nodes)
    assert len(seen) > 10


def test_the_node_count_passes_32_bits():
    kernel = build(flatten(ground(pigeons(5)), Settings(), never_stop), Settings(), never_stop)
    kernel.search.nodes = 2**32 - 1
    assert kernel.search.advance(PATIENCE, 1, 2**63) == Pause.EXHAUSTED
    assert kernel.search.nodes == 2**32 - 1 + solve(pigeons(5)).nodes


def test_an_unfinished_optimisation_keeps_its_best():
    hard = pigeons(30, semiring="fuzzy")
    soft = [replace(each, penalty=Decimal("0.25")) for each in hard.constraints]
    run = Run(replace(hard, constraints=soft), on_batch=lambda _: run.stop())
    result = run.execute()
    assert (result.status, result.solutions[-1].valuation) == ("satisfied", Decimal("0.75"))


def test_rows_beyond_the_cap_are_counted_and_streamed():
    streamed = []
    model = model_of(dict.fromkeys("abcde", "0..9"), settings=Settings(goal="all"))
    result = Run(model, keep=7, on_batch=lambda batch: streamed.append(len(batch))).execute()
    assert (result.count, len(result.solutions), sum(streamed)) == (10**5, 7, 10**5)


def test_free_variables_are_counted_without_search():
    model = model_of({"a": "1..10^12", "b": "1..10^12", "c": "1..9"}, "c > 7")
    assert solve(model, goal="count").count == 2 * 10**24


@pytest.mark.parametrize("search", ["auto", "bisection"])
def test_wide_domains_are_optimised_in_few_steps(search):
    model = model_of(
        {"x": "0..10^9", "y": "0..10^9"},
        "x + 2 * y <= 10^9",
        "x mod 1000 = 7",
        objectives=[Objective("maximize", "min(x, y)"), Objective("minimize", "y")],
    )
    result = solve(model, objective_search=search)
    assert result.solutions[-1].values == {"x": 333333007, "y": 333333007}
    assert result.status == "optimal"
    assert result.count < 1000


@pytest.mark.parametrize(
    ("formula", "count"),
    [
        ("x < y", 6),
        ("x != y", 12),
        ("abs(x) = y", 4),
        ("x div 2 + y div 2 = 0", 5),
        ("alldifferent([x, y])", 12),
        ("max(x, y) = x and y mod 2 = 0", 5),
    ],
)
def test_the_ends_of_the_integers(formula, count):
    domain = f"{{{-INT_MAX}, 0, {INT_MAX - 1}, {INT_MAX}}}"
    for propagation in ("auto", "domain"):
        model = model_of({"x": domain, "y": domain}, Constraint(formula, propagation=propagation))
        assert solve(model, goal="count").count == count


def test_restarts_neither_lose_nor_repeat_solutions():
    """These need hundreds of failures before their first solution, so nogoods are at work."""
    restarted = 0
    for seed in range(12):
        rng = random.Random(seed)
        names = [f"v{at}" for at in range(26)]
        sums = [
            " + ".join(f"{rng.randint(1, 40)} * {name}" for name in rng.sample(names, 16))
            for _ in range(3)
        ]
        model = model_of(dict.fromkeys(names, "0..1"), *(f"{each} = 130" for each in sums))
        restarted += solve(model, goal="first").failures > 120
        plain = solve(model, goal="count", branching="first-fail").count
        assert solve(model, goal="count").count == plain
    assert restarted >= 2


def test_tied_variables_are_searched_as_one():
    links = "{16, 30, 254, 268, 500}"
    model = model_of({"a": links, "b": links}, "abs(a - b) = 238")
    kernel = build(flatten(ground(model), Settings(), never_stop), Settings(), never_stop)
    assert kernel.views[0].slot == kernel.views[1].slot
    assert solve(model, goal="count").count == 4


def test_domain_propagation_can_be_chosen():
    def nodes(propagation):
        equation = Constraint("x + y = z", propagation=propagation)
        domains = {"x": "{0, 2, 4}", "y": "{0, 2, 4}", "z": "{1, 3, 5, 7}"}
        return solve(model_of(domains, equation)).nodes

    assert nodes("domain") == 0 < nodes("bounds")


@pytest.mark.parametrize(("branching", "first"), [("average", 2), ("highest", 0), ("soft", 1)])
def test_soft_tie_breaks(branching, first):
    """Example 4.1 of Delgado and Pérez (2005), with hard constraints to even the degrees."""
    soft = {"a < b": "0.75", "a > 1": "0.92", "c > 1": "0.9", "b > 1": "0.4", "b > 2": "0.6"}
    constraints = [Constraint(formula, penalty=penalty) for formula, penalty in soft.items()]
    model = model_of(
        dict.fromkeys("abc", "1..5"), *constraints, "a != c", "c < 5", semiring="fuzzy"
    )
    assert static_order(ground(model), branching)[0] == first


BETWEEN = model_of(
    {"x": "0..100"},
    Constraint("x <= 0", penalty="0.01"),
    Constraint("x >= 90", penalty="0.02"),
    semiring="fuzzy",
)


@pytest.mark.parametrize("strategy", ["binary", "eager", "pessimistic"])
def test_abstraction_closes_on_the_optimum(strategy):
    result = solve(BETWEEN, method="abstraction", strategy=strategy, start_cut=0.9, lowest_cut=0.1)
    steps, optimum = result.iterations, Decimal("0.4")
    assert (result.status, result.solutions[-1].valuation) == ("optimal", optimum)
    assert (steps[0].cut, steps[0].valuation) == (Decimal("0.9"), None)
    assert (steps[1].cut == Decimal("0.1")) == (strategy == "pessimistic")
    assert all(step.low <= optimum <= step.high for step in steps)
    assert steps[-1].low == steps[-1].high
    assert len({step.cut for step in steps}) == len(steps) < 10
    for step in steps:
        if step.valuation is not None:
            assert step.low == (step.valuation if strategy == "eager" else step.cut)


def test_abstraction_stops_at_a_precision_or_below_the_lowest_cut():
    rough = solve(BETWEEN, method="abstraction", strategy="binary", cut_precision=0.3)
    assert rough.status == "satisfied"
    assert 0 < rough.iterations[-1].high - rough.iterations[-1].low <= Decimal("0.3")
    assert solve(BETWEEN, method="abstraction", lowest_cut=0.41).status == "infeasible"


def test_a_product_exactly_on_the_cut_is_a_solution():
    chances = [Constraint(f"{name} = 0", penalty="0.3") for name in "abc"]
    model = model_of(dict.fromkeys("abc", "0..1"), *chances, semiring="probabilistic")
    assert solve(model, goal="count", cut="0.343").count == 8
    assert solve(model, goal="count", cut="0.34300000000000000000001").count == 7


@pytest.mark.parametrize("method", ["auto", "direct"])
@pytest.mark.parametrize(("maximize", "valuation"), [(False, "-7.5"), (True, "-12.5")])
def test_an_offset_moves_the_best_valuation(method, maximize, valuation):
    wishes = [Constraint("x = 0", penalty="2.5"), Constraint("x = 1", penalty=4)]
    model = model_of({"x": "0..1"}, *wishes, semiring="weighted", offset=-10, maximize=maximize)
    assert solve(model, method=method).solutions[-1].valuation == Decimal(valuation)
