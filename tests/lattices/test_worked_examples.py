"""The worked examples of Fernández Leiva's thesis on interval constraints over lattices (2002)."""

import pytest

import holgura
from holgura import Constraint, Definition, Model, ModelError, NamedDomain, Objective, Variable
from holgura.explain.domains import live_domains, remaining_text
from holgura.language.grounding import ground
from holgura.samples import find_sample

AT_MOST = Definition("at_most", ["x", "y"], "x within [bottom, max(y)] and y within [min(x), top]")
PLUS = Definition(
    "plus",
    ["x", "y", "z"],
    "x within [min(z) - max(y), max(z) - min(y)] and y within [min(z) - max(x), max(z) - min(x)]"
    " and z within [min(x) + min(y), max(x) + max(y)]",
)
REAL, WHOLE = "[-1000, 1000]", "-1000..1000"


def model_of(domains, /, *formulas, definitions=(AT_MOST, PLUS), **options):
    variables = [Variable(*each) for each in domains.items()]
    constraints = [*map(Constraint, formulas)]
    return Model(definitions=definitions, variables=variables, constraints=constraints, **options)


def reach(domains, formulas, name):
    """The least and the greatest value in any solution."""
    models = (
        model_of(domains, *formulas, objectives=[Objective(s, name)])
        for s in ("minimize", "maximize")
    )
    ends = [float(holgura.solve(each).solutions[-1].objectives[0]) for each in models]
    return pytest.approx(ends, abs=1e-3)


def narrowed(model):
    problem = ground(model)
    left = live_domains(problem)
    return {
        problem.variables[at].shown_name: remaining_text(problem, at, left)
        for at in problem.heads()
    }


def test_3_27_intervals_on_one_variable_intersect():
    x = ["x within (8.3, 20.4)", "x within [1.0, 15.0]"]
    assert reach({"x": REAL}, x, "x") == [8.3, 15]
    assert holgura.solve(model_of({"x": REAL}, *x, "x <= 8.25")).status == "infeasible"
    assert reach({"y": REAL}, ["y within [1.2, 10.5]", "y within (5.6, 15.3)"], "y") == [5.6, 10.5]
    assert narrowed(model_of({"i": WHOLE}, "i within [0, 10]", "i within [2, 15]")) == {
        "i": "2..10"
    }


def test_3_35_rules_read_the_bounds_of_a_real():
    assert reach({"x": REAL, "y": "(5.6, 10.5]"}, ["x within [min(y), 20.4]"], "x") == [5.6, 20.4]
    rule = "i within [trunc(min(y)), trunc(max(y))]"
    assert reach({"i": WHOLE, "y": "(5.6, 10.5]"}, [rule], "i") == [5, 10]


@pytest.mark.parametrize(("y", "most"), [("(2.0, 4.0]", 18), ("(1.0, 11.0]", 19)])
def test_3_44_only_the_monotone_rule_is_accepted(y, most):
    assert reach({"x": REAL, "y": y}, ["x within [0.0, 20.0 - min(y)]"], "x") == [0, most]
    with pytest.raises(ModelError, match=r"not monotone: when max\(...\) narrows .* upper end"):
        ground(model_of({"x": REAL, "y": y}, "x within [0.0, 20.0 - max(y)]"))


def test_4_4_one_definition_serves_sets_and_reals():
    """The elements are in tenths, since a set holds whole numbers or names."""
    sets = {"x": "set of {56, 12, 30, 74, 93} with {12, 30}", "y": "set of {30, 12, 74, 48}"}
    assert narrowed(model_of(sets, "at_most(x, y)")) == {
        "x": "{12, 30}..{12, 30, 74}",
        "y": "{12, 30}..{12, 30, 48, 74}",
    }
    for name in "zw":
        assert reach({"z": "(2.0, 15.5)", "w": "[0.0, 12.0]"}, ["at_most(z, w)"], name) == [2, 12]


def test_4_5_plus_is_overloaded_on_reals_integers_and_points():
    assert reach({"r": REAL, "w": "(0, 90]", "t": "[1, 4]"}, ["plus(r, w, t)"], "r") == [-89, 4]
    assert (
        narrowed(model_of({"x": "1..2", "y": "2..9", "z": WHOLE}, "plus(x, y, z)"))["z"] == "3..11"
    )
    points = dict.fromkeys(("p1", "p2", "p3"), f"product({WHOLE}, {WHOLE})")
    store = "p1 within [(0, 0), (1, 2)]", "p2 within [(1, 3), (2, 9)]"
    assert narrowed(model_of(points, *store, "plus(p1, p2, p3)"))["p3"] == "(1..3; 3..11)"


def test_4_6_an_operator_crosses_domains():
    power = Definition("power", ["b", "r"], "if b then trunc(r * r) else trunc(r) endif")
    rule = "i within [power(min(b), min(r)), power(max(b), max(r))]"
    domains = {"i": "0..1000", "r": "[2.3, 8.9]", "b": "bool"}
    for sense, end in (("minimize", 2), ("maximize", 79)):
        model = model_of(domains, rule, definitions=[power], objectives=[Objective(sense, "i")])
        assert holgura.solve(model).solutions[-1].values["i"] == end


@pytest.mark.parametrize(
    ("costs", "best"), [("product([0, 9], dual([0, 9]))", 3), ("lex([0, 9], [0, 9])", 1)]
)
def test_5_19_the_order_on_costs_decides_the_best(costs, best):
    least = "forall(j in 1..3)(Cost(cost[k]) <= Cost(cost[j]))"
    data = [holgura.Data("cost", formula="[(1.0, 5.0), (3.0, 1.0), (1.0, 8.0)]")]
    model = model_of({"k": "1..3"}, least, data=data, domains=[NamedDomain("Cost", costs)])
    assert [each.values["k"] for each in holgura.solve(model, goal="all").solutions] == [best]


def test_hexadecimal_digits_add_up_to_a_pair():
    """Section 4.3.1 gives (0, A) as the least sum: true of the closed interval from A."""
    sample = find_sample("hexadecimal-addition").load()
    domains = {"a": "Hex", "b": "Hex", "total": "Byte"}
    rules = "b within [A, F]", "total within [min(a) + min(b), max(a) + max(b)]"
    model = model_of(domains, *rules, definitions=sample.definitions, domains=sample.domains)
    totals = {each.values["total"] for each in holgura.solve(model, goal="all").solutions}
    digits = [*range(10), *"ABCDEF"]
    assert totals == {(digits[n // 16], digits[n % 16]) for n in range(0x0A, 0x1F)}


@pytest.mark.parametrize(
    ("domain", "formula", "message"),
    [
        ("lattice(a < b, a < c)", "true", '"b" and "c" have no least upper bound'),
        ("lattice(a < b < a)", "true", "each below the other"),
        ("sum(1..3, 3..5)", "true", "share a value"),
        ("set of 1..3 with {4}", "true", "required element is not among"),
        ("set of 1..3", "x = 2", "but found a whole number"),
        ("1..3", "x within [x, top]", r"reads x as min\(x\)"),
        ("set of 1..3", "x within [bottom, {1, 2} diff max(x)]", "not monotone"),
    ],
)
def test_faults_are_named(domain, formula, message):
    with pytest.raises(ModelError, match=message):
        ground(model_of({"x": domain}, formula))


def test_overloads_are_chosen_by_domain_and_a_real_summand_adds_no_solutions():
    twice = [
        Definition("twice", ["a"], "2 * a", domains=["1..3"]),
        Definition("twice", ["a"], "a ++ a", domains=["strings({p, q}, 2)"]),
    ]
    domains = {"n": "1..3", "s": "strings({p, q}, 2)", "t": "sum([0, 1], chain(never))"}
    rules = "twice(n) = 4", "twice(s) = [p, q, p, q]", "t > 1"
    found = holgura.solve(model_of(domains, *rules, definitions=twice), goal="all").solutions
    assert [each.values for each in found if each.certified] == [
        {"n": 2, "s": ("p", "q"), "t": "never"}
    ]


@pytest.mark.parametrize(
    ("formula", "holding"),
    [
        ("above(s) in {large}", ["medium"]),
        ("price[above(s)] = 5", ["small"]),
        ("card({above(s), large}) = 2", ["small"]),
        ("not (above(s) in {medium})", ["large", "medium"]),
    ],
)
def test_a_name_that_may_be_undefined_serves_wherever_a_name_does(formula, holding):
    steps = [["small", "medium"], ["medium", "large"]]
    model = Model(
        domains=[NamedDomain("Size", "chain(small, medium, large)")],
        data=[holgura.Data("price", [3, 5, 8], index=["Size"])],
        definitions=[Definition("above", ["s"], "", domains=["Size"], result="Size", rows=steps)],
        variables=[Variable("s", "Size")],
        constraints=[Constraint(formula)],
    )
    found = holgura.solve(model, goal="all").solutions
    assert sorted(each.values["s"] for each in found) == holding


def test_bare_names_are_joined_once_their_domain_is_given():
    def solved(formula):
        rights = NamedDomain("Rights", "lattice(none < read < full, none < write < full)")
        variables, constraints = [Variable("v", "Rights")], [Constraint(formula)]
        return holgura.solve(Model(domains=[rights], variables=variables, constraints=constraints))

    with pytest.raises(ModelError, match="give one its domain"):
        solved("v = join(read, write)")
    assert solved("v = join(Rights(read), write)").solutions[-1].values == {"v": "full"}
