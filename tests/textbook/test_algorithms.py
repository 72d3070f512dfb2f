from functools import cache
from itertools import combinations, product
from random import Random

import pytest

import holgura
from holgura import Constraint, Model, Table, Variable
from holgura.cli.main import main
from holgura.model import NamedDomain
from holgura.textbook import (
    ALGORITHMS,
    VALUE_ORDERS,
    VARIABLE_ORDERS,
    Event,
    Network,
    Options,
    UnsuitableModelError,
    by_hand,
    compare,
    dual_encoding,
    hidden_encoding,
    orders,
    run,
    steps,
)
from random_models import brute_force, random_model

SEMIRINGS = ("classical", "fuzzy", "weighted", "probabilistic")
COMPLETE = [name for name, each in ALGORITHMS.items() if each.complete]


def model_of(domains, /, *formulas, **rest):
    variables = [Variable(name, domain) for name, domain in domains.items()]
    return Model(variables=variables, constraints=[Constraint(f) for f in formulas], **rest)


def queens(n):
    pairs = combinations(range(n), 2)
    rules = [f"q{i} != q{j} and abs(q{i} - q{j}) != {j - i}" for i, j in pairs]
    return model_of({f"q{i}": f"1..{n}" for i in range(n)}, *rules)


def binary_model(rng):
    names, tables = "abcdef", []
    for scope in rng.sample(list(combinations(names, 2)), 8):
        rows = [[*pair, "allowed"] for pair in product(range(3), repeat=2) if rng.random() < 0.6]
        tables.append(Constraint(table=Table(scope, rows)))
    return Model(variables=[Variable(name, "0..2") for name in names], constraints=tables)


@cache
def cases():
    """Models of the whole language, then binary ones deep enough for jumps, with their answers."""
    models = [random_model(Random(seed), SEMIRINGS[seed % 4]) for seed in range(40)]
    models += [binary_model(Random(seed)) for seed in range(14)]
    answered = [(model, sorted(brute_force(model)[1])) for model in models]
    return [(model, answer) for model, answer in answered if len(answer) <= 30]


def found(model, algorithm, options=None):
    network = Network(model)
    solutions = (s for s in steps(network, algorithm, options) if s.event is Event.SOLUTION)
    return sorted(tuple(s.assignment[at] for at in network.variables) for s in solutions)


@pytest.mark.parametrize("algorithm", COMPLETE)
def test_complete_algorithms_find_the_brute_force_solutions(algorithm):
    rng = Random(algorithm)
    for seed, (model, answer) in enumerate(cases()[: -10 if algorithm == "gt" else None]):
        options = Options(
            variable_order=rng.choice([*VARIABLE_ORDERS]),
            value_order=rng.choice([*VALUE_ORDERS]),
            seed=seed,
        )
        assert found(model, algorithm, options) == answer, (model, options)


def test_known_relations_hold_for_one_static_order():
    strictly = set()
    for model, _ in cases()[-14:]:
        names = ("bt", "bj", "cbj", "learning", "fc", "mfc", "fc-cbj", "mac", "efc", "cffc")
        effort = {name: run(model, name) for name in names}
        pairs = ["bj bt", "cbj bj", "learning cbj", "fc bt", "fc-cbj fc", "mac fc"]
        pairs += ["efc fc", "cffc fc"]
        for better, worse in map(str.split, pairs):
            assert effort[better].nodes <= effort[worse].nodes
            if effort[better].nodes < effort[worse].nodes:
                strictly.add(better)
        assert effort["mfc"].nodes == effort["fc"].nodes
        assert effort["mfc"].checks <= effort["fc"].checks
    assert strictly == {"bj", "cbj", "learning", "fc", "fc-cbj", "mac", "efc", "cffc"}


@pytest.mark.parametrize(("algorithm", "assignments"), [("bt", 26), ("fc", 8), ("mac", 5)])
def test_four_queens_take_the_textbook_number_of_assignments(algorithm, assignments):
    outcome = run(queens(4), algorithm, goal="first")
    assert outcome.nodes == assignments
    assert outcome.solutions == [{"q0": 2, "q1": 4, "q2": 1, "q3": 3}]


@pytest.mark.parametrize(("k", "status"), [(2, "filtered"), (3, "filtered"), (4, "infeasible")])
def test_four_pigeons_in_three_holes_take_4_consistency(k, status):
    apart = [f"{a} != {b}" for a, b in combinations("abcd", 2)]
    assert run(model_of(dict.fromkeys("abcd", "1..3"), *apart), "kc", Options(k=k)).status == status


def test_consistency_loses_no_solution_and_grows_stronger():
    for model, answer in cases():
        left = {}
        for name in ("nc", "dac", "bounds", "ac", "pc", "kc", "minimal"):
            domains = list(steps(Network(model), name))[-1].domains
            pairs = {(at, value) for at, domain in enumerate(domains) for value in domain}
            left[name] = pairs if all(domains) else set()
        assert left["minimal"] == {pair for codes in answer for pair in enumerate(codes)}
        assert left["minimal"] <= left["ac"] <= left["dac"] <= left["nc"]
        assert left["ac"] <= left["bounds"]
        assert left["minimal"] <= left["kc"] <= left["pc"]
        assert left["minimal"] <= left["pc"]


def test_path_consistency_sees_what_arc_consistency_misses():
    triangle = model_of(dict.fromkeys("abc", "1..2"), "a != b", "b != c", "a != c")
    assert (run(triangle, "ac").status, run(triangle, "pc").status) == ("filtered", "infeasible")


def test_bounds_propagation_leaves_the_holes():
    model = model_of({"x": "0..9", "y": "1..3"}, "x = 2 * y")
    assert run(model, "ac").domains["x"] == [2, 4, 6]
    assert run(model, "bounds").domains["x"] == [2, 3, 4, 5, 6]


def test_a_value_that_becomes_a_bound_is_questioned():
    network = Network(model_of({"x": "1..5"}, "x != 3"))
    settled = list(by_hand.begin(network, "bounds"))[-1]
    assert list(by_hand.keep_only(network, settled, 0, [3], "bounds"))[-1].event is Event.WIPE_OUT
    assert run(model_of({"x": "1..5"}, "x != 3", "x > 2"), "bounds").domains == {"x": [4, 5]}


def test_assigning_by_hand_propagates():
    network = Network(queens(4))
    settled = list(by_hand.begin(network, "domain"))[-1]
    assert list(by_hand.keep_only(network, settled, 0, [1], "domain"))[-1].event is Event.WIPE_OUT
    last = list(by_hand.keep_only(network, settled, 0, [2], "domain"))[-1]
    assert last.domains == ((2,), (4,), (1,), (3,))


def test_variable_orders_on_a_star_with_a_tail():
    domains = {"a": "1..4", "b": "1..2", "c": "1..3", "d": "1..5", "e": "1..5"}
    network = Network(model_of(domains, "a != d", "b != d", "c != d", "b != e"))
    assert orders.maximum_degree(network) == [3, 1, 0, 2, 4]
    assert orders.smallest_domain(network) == [1, 2, 0, 3, 4]
    assert orders.maximum_cardinality(network) == [0, 3, 1, 2, 4]
    order = orders.minimum_width(network)
    assert max(len(network.neighbours[v] & set(order[:at])) for at, v in enumerate(order)) == 1


@pytest.mark.parametrize("order", [name for name in VALUE_ORDERS if name != "input"])
def test_value_orders_try_the_least_constraining_value_first(order):
    model = model_of({"x": "1..4", "y": "1..4"}, "x > y")
    assert run(model, "bt", Options(value_order=order), goal="first").solutions[0]["x"] == 4


@pytest.mark.parametrize("algorithm", ["hill-climbing", "tabu", "annealing"])
def test_local_search_finds_true_solutions_and_proves_nothing(algorithm):
    (solution,) = found(queens(6), algorithm)
    assert solution in found(queens(6), "fc")
    assert run(queens(3), algorithm, Options(most_moves=50)).status == "unknown"


@pytest.mark.parametrize("algorithm", ["sbt", "abt", "awc"])
def test_only_messages_between_agents_count(algorithm):
    alone, two, four = (run(queens(4), algorithm, Options(agents=n)).messages for n in (1, 2, 4))
    assert 0 == alone < two < four


@pytest.mark.parametrize("encode", [dual_encoding, hidden_encoding])
def test_encodings_keep_the_solutions_of_the_six_variable_example(encode):
    formulas = ["x1 + x2 + x6 = 1", "x1 - x3 + x4 = 1", "x4 + x5 - x6 >= 1", "x2 + x5 - x6 = 0"]
    model = model_of({f"x{i}": "0..1" for i in range(1, 7)}, *formulas)
    encoded = encode(model)
    assert Variable("v3", "{t_0_1_0, t_1_0_0, t_1_1_0, t_1_1_1}") in encoded.variables
    assert all(len(each.table.scope) == 2 for each in encoded.constraints)
    decoded = []
    for solution in holgura.solve(encoded, goal="all").solutions:
        (x1, x2, x6), (_, x3, x4), (_, x5, _) = (
            map(int, solution.values[name].split("_")[1:]) for name in ("v1", "v2", "v3")
        )
        decoded.append((x1, x2, x3, x4, x5, x6))
    assert sorted(decoded) == sorted(brute_force(model)[1]) != []


@pytest.mark.parametrize("encode", [dual_encoding, hidden_encoding])
def test_encodings_keep_the_valuations(encode):
    for model, answer in cases()[:25]:
        if answer and not model.objectives and not model.interest:
            before, after = (
                sorted(each.valuation for each in holgura.solve(it, goal="all").solutions)
                for it in (model, encode(model))
            )
            assert before == after, model


def test_a_model_too_large_is_refused_but_the_engine_still_takes_it():
    model = model_of({"x": "0..1000000000"}, "x > 5")
    with pytest.raises(UnsuitableModelError, match='"x" has 1,000,000,001 values'):
        run(model, "bt")
    assert [row.status for row in compare(model, ["bt", "engine"])] == ["refused", "satisfied"]


def test_real_variables_are_refused():
    model = model_of({"n": "1..3", "x": "[0, 2.5]"}, "x = n")
    for attempt in (dual_encoding, lambda it: run(it, "ac")):
        with pytest.raises(UnsuitableModelError, match=r'"x" ranges over \[0, 2.5\]'):
            attempt(model)


@pytest.mark.parametrize("domain", ["set of 1..3", "Team", "product(1..2, Team)", "dual(1..3)"])
def test_values_with_parts_are_refused_by_name(domain):
    model = model_of({"n": "1..3", "A": domain}, domains=[NamedDomain("Team", "set of 1..3")])
    for algorithm in ALGORITHMS:
        with pytest.raises(UnsuitableModelError) as caught:
            run(model, algorithm)
        assert f'"A" ranges over {domain}, and these algorithms take only' in str(caught.value)


def test_the_names_of_a_lattice_are_taken_in_its_order():
    domain = "chain(low, medium, high)"
    found = run(model_of({"a": domain, "b": domain}, "a < b", "a != low"), "mac").solutions
    assert found == [{"a": "medium", "b": "high"}]


def test_decimal_coefficients_are_taken_but_real_functions_are_not():
    assert run(model_of({"x": "1..5"}, "0.5 * x <= 1.2"), "ac").domains == {"x": [1, 2]}
    with pytest.raises(UnsuitableModelError, match="real numbers"):
        run(model_of({"x": "1..5"}, "sin(x) <= 0.5"), "bt")


def test_a_time_limit_proves_nothing():
    assert run(queens(3), "bt", time_limit=0).status == "unknown"


def test_compare_command_prints_and_writes_the_table(tmp_path, capsys):
    path, table = tmp_path / "queens.holgura", tmp_path / "effort.csv"
    holgura.save(queens(4), path)
    assert main(["compare", str(path), "bt", "fc", "engine", "--csv", str(table)]) == 0
    assert capsys.readouterr().out.splitlines()[1].split()[:4] == ["bt", "satisfied", "1", "26"]
    assert table.read_text("utf-8-sig").splitlines()[2].startswith("fc,satisfied,1,8,")
    assert main(["compare", str(path), "fc:fastest"]) == 2
    assert '"fastest" is not a variable order' in capsys.readouterr().err


def test_dynamic_degree_no_longer_counts_the_neighbours_that_are_placed():
    pairs = ("ab", "ac", "ad", "bc", "de", "ef")
    model = model_of(dict.fromkeys("abcdef", "1..3"), *(f"{x} != {y}" for x, y in pairs))
    order = VARIABLE_ORDERS["dynamic-degree"](Network(model))
    assert order == [0, 4, 1, 2, 3, 5]
