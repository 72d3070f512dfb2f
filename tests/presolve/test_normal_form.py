import random
from collections import Counter
from itertools import product

import pytest

from holgura import Constraint, Data, Definition, Model, Objective, Settings, Variable, load, solve
from holgura.base.checkpoint import never_stop
from holgura.engines.kernel.compile.build import build
from holgura.engines.kernel.compile.flatten import flatten
from holgura.language.evaluation.evaluate import objective_values, valuation
from holgura.language.grounding import ground
from holgura.language.terms import Op, variables_of
from holgura.model import SEMIRINGS
from holgura.presolve.normal_form import normal_form
from random_models import ModelMaker

VARIABLES = [
    Variable("x", "0..9", index=["1..3"]),
    Variable("b", "bool", index=["1..3"]),
    Variable("m", "0..1", index=["1..3"]),
    Variable("s", "{early, late, night, off}", index=["1..3"]),
]
DATA = [
    Data("Shift", formula="{early, late, night, off}"),
    Data("number", [1, 2, 3, 4], index=["Shift"]),
    Data("hours", [8, 8, 10, 0], index=["Shift"]),
]


def outcome(problem, codes):
    inside = all(
        code in each.domain.codes for each, code in zip(problem.variables, codes, strict=True)
    )
    worth = valuation(problem, codes) if inside else None
    return None if worth is None else (worth, objective_values(problem, codes))


@pytest.mark.parametrize("semiring", SEMIRINGS)
def test_every_assignment_keeps_its_valuation_and_objectives(semiring):
    rng, solutions = random.Random(semiring), 0
    for _ in range(150):
        problem = ground(ModelMaker(rng, semiring).model())
        normal = normal_form(problem, never_stop)
        for codes in product(*(each.domain for each in problem.variables)):
            expected = outcome(problem, codes)
            assert outcome(normal, codes) == expected, problem.model
            solutions += expected is not None
    assert solutions > 500


@pytest.mark.parametrize(
    "spellings",
    [
        ["x[1] + 3 <= x[2]", "x[2] - x[1] > 2", "not (2 * x[2] < 2 * x[1] + 5)"],
        ["x[1] != x[2]", "not (x[2] = x[1])", "x[1] - x[2] + x[3] != x[3]"],
        ["b[1] -> b[2] or b[3]", "not b[1] or b[3] or b[2]", "b[2] + b[3] >= b[1]"],
        ["b[1] <-> b[2]", "b[2] = b[1]", "not (b[1] xor b[2])", "b[1] xor not b[2]"],
        ["m[1] = 1 or m[2] != 0 or m[3] > 0", "sum(m) >= 1", "exists(i in 1..3)(m[i] = 1)"],
        ["m[1] * m[2] + m[3] = 1", "min(m[1], m[2]) + m[3] = 1", "(m[1] + m[2] = 2) + m[3] = 1"],
        ["count(m, 1) <= 1", "sum(m) < 2", "count(i in 1..3)(m[i] = 0) >= 2"],
        [
            "count(s, off) >= 2",
            "count(i in 1..3)(s[i] != off) <= 1",
            "sum(i in 1..3 where s[i] = off)(5) > 5",
            "sum(i in 1..3)(if s[i] = off then 0 else 1 endif) <= 1",
            "count(i in 1..3)(hours[s[i]] = 0) >= 2",
        ],
        [
            "b[1] or s[1] in {early, late}",
            "b[1] or (s[1] = early or s[1] = late)",
            "b[1] or s[1] in [late, early]",
            "b[1] or hours[s[1]] = 8",
            "b[1] or number[s[1]] <= 2",
        ],
        ["x[1] + 3 <= x[2] + 1000 * m[1]", "x[1] - x[2] - 12 * m[1] < -2"],
        ["x[1] + 3 <= x[2] + 1000 * (1 - m[1])", "x[1] - x[2] + 12 * m[1] <= 9"],
        ["b[1] or x[1] div 3 = 1", "b[1] or x[1] in 3..5"],
        ["[10, 20, 30][x[1] mod 3 + 1] <= x[2] * 3", "10 * (x[1] mod 3) + 10 <= 3 * x[2]"],
    ],
    ids=lambda spellings: spellings[0],
)
def test_spellings_of_one_rule_come_to_one_term(spellings):
    constraints = [Constraint(each, penalty=1, measure="flat") for each in spellings]
    model = Model(semiring="weighted", data=DATA, variables=VARIABLES, constraints=constraints)
    terms = [each.term for each in normal_form(ground(model), never_stop).constraints]
    assert terms == [terms[0]] * len(spellings)
    assert not terms[0].constant


def test_rules_on_one_variable_become_its_domain_and_repeats_go():
    rules = ["x[1] > 2 and x[1] != 5", "s[1] != off", "not b[1]", "x[2] < x[3]", "x[3] > x[2]"]
    model = Model(data=DATA, variables=VARIABLES, constraints=list(map(Constraint, rules)))
    problem = ground(model)
    normal = normal_form(problem, never_stop)
    domains = {each.name: each.domain for each in normal.variables}
    assert domains["x[1]"].codes.pairs == ((3, 4), (6, 9))
    assert (domains["s[1]"].size, list(domains["b[1]"])) == (3, [0])
    assert [each.source for each in normal.constraints] == [3]
    assert normal.stated is problem


def normal_of(*rules):
    model = Model(data=DATA, variables=VARIABLES, constraints=list(map(Constraint, rules)))
    return normal_form(ground(model), never_stop)


def test_a_rule_that_another_implies_goes():
    limits = ["sum(x) <= 20", "2 * sum(x) <= 31", "sum(x) >= 4", "sum(x) > 4"]
    clauses = ["b[1] or b[2] or x[1] = 3", "b[2] or b[1]", "b[3] or sum(x) <= 15", "b[1] or b[3]"]
    assert [each.source for each in normal_of(*limits, *clauses).constraints] == [1, 3, 5, 7]


def test_a_table_that_forbids_little_is_its_clauses():
    table = normal_of("table([m[1], b[1]], [[0, true], [1, true], [1, false]])").constraints
    (clause,) = normal_of("m[1] = 1 or b[1]").constraints
    assert [(each.term.op, each.scope) for each in table] == [(Op.OR, clause.scope)]
    assert normal_of("table(x, [[1, 2, 3], [3, 2, 1]])").constraints[0].term.op is Op.TABLE


def test_conditions_that_imply_one_another_become_one():
    ring = ["b[1] -> m[2] = 0", "m[2] = 0 -> x[1] = 4", "x[1] = 4 -> b[1]"]
    normal = normal_of(*ring, "b[1] or m[2] = 0 or b[3]")
    names = {
        normal.variables[at].name: [normal.variables[x].name for x in variables_of(term)]
        for at, term in normal.definitions.items()
    }
    assert names == {"b[1]": ["x[1]"], "m[2]": ["x[1]"]}
    (last,) = (each for each in normal.constraints if each.source == 3)
    assert {normal.variables[at].name for at in last.scope} == {"x[1]", "b[3]"}


def test_random_short_clauses_and_big_ms_keep_their_solutions():
    rng, solutions = random.Random(0), 0
    atoms = ["b[1]", "b[2]", "m[1] = 1", "m[2] > 0", "x[1] = 1", "x[2] < 2"]
    variables = [
        Variable(name, domain, index=["1..2"])
        for name, domain in (("b", "bool"), ("m", "0..1"), ("x", "0..2"))
    ]

    def literal():
        return f"{rng.choice(['', 'not '])}({rng.choice(atoms)})"

    for _ in range(100):
        ring = [literal() for _ in range(rng.randint(2, 4))]
        rules = [f"{a} -> {b}" for a, b in zip(ring, [*ring[1:], ring[0]], strict=True)]
        rules += [" or ".join(literal() for _ in range(rng.randint(2, 3))) for _ in range(2)]
        big, limit = rng.choice([-9, -3, -2, 2, 3, 9]), rng.randint(-2, 3)
        rules.append(f"x[1] - {rng.randint(1, 2)} * x[2] + {big} * m[1] <= {limit}")
        model = Model(variables=variables, constraints=list(map(Constraint, rules)))
        problem = ground(model)
        normal = normal_form(problem, never_stop)
        rows = list(product(*(each.domain for each in problem.variables)))
        allowed = [codes for codes in rows if outcome(problem, codes)]
        assert [codes for codes in rows if outcome(normal, codes)] == allowed, rules
        assert solve(model, goal="count").count == len(allowed), rules
        solutions += len(allowed)
    assert solutions > 500


def test_definitions_come_in_order_and_close_no_cycle():
    rules = ["x[3] = x[2] + 1", "x[2] = x[1] * x[1]", "x[1] = x[3] - x[2]"]
    model = Model(variables=VARIABLES[:1], constraints=list(map(Constraint, rules)))
    definitions = normal_form(ground(model), never_stop).definitions
    assert len(definitions) == 2
    for at, term in enumerate(definitions.values()):
        assert not set(variables_of(term)) & set(list(definitions)[at:])


def test_a_condition_that_many_rules_use_stays_one_term():
    model = Model(
        definitions=[Definition("busy", ["p"], "exists(i in 1..3)(x[i] = p)")],
        variables=VARIABLES[:1],
        constraints=[Constraint("busy(p) -> busy(p - 1) or busy(p + 1)", repeat="p in 2..7")],
    )
    middle = normal_form(ground(model), never_stop).constraints[2].term
    assert sorted(arg.op for arg in middle.args) == [Op.OR, Op.OR, Op.NOT]


def test_pairs_that_make_an_alldifferent_are_counted_as_one():
    model = Model(
        variables=[Variable("slot", "1..20", index=["1..21"])],
        constraints=[Constraint("slot[i] != slot[j]", repeat="i, j in 1..21 where i < j")],
    )
    result = solve(model, goal="first")
    assert (result.status, result.nodes) == ("infeasible", 0)


LENGTHS = [[30, 20, 20], [20, 10, 40], [40, 30, 10]]
MACHINES = [[(0, 0), (1, 0), (2, 1)], [(0, 1), (1, 2), (2, 0)], [(0, 2), (1, 1), (2, 2)]]
STEPS = [((job, step), (job, step + 1)) for job in range(3) for step in range(2)]
RIVALS = [(a, b) for tasks in MACHINES for a in tasks for b in tasks if a < b]


def name(task):
    return "t{}{}".format(*task)


def length(task):
    return LENGTHS[task[0]][task[1]]


def ends_before(a, b):
    return f"{name(a)} + {length(a)} <= {name(b)}"


def job_shop(machine_rules, extra=()):
    return Model(
        variables=[*(Variable(name(t), "0..300") for t in product(range(3), repeat=2)), *extra],
        constraints=list(
            map(Constraint, [*(ends_before(*pair) for pair in STEPS), *machine_rules])
        ),
        objectives=[Objective("minimize", "t22")],
    )


def flatzinc_shop(folder):
    lines = [f"var 0..300: {name(t)} :: output_var;" for t in product(range(3), repeat=2)]
    rules = [f"int_lin_le([1, -1], [{name(a)}, {name(b)}], {-length(a)})" for a, b in STEPS]
    for pair in RIVALS:
        flags = [f"before_{name(a)}_{name(b)}" for a, b in (pair, pair[::-1])]
        for flag, (a, b) in zip(flags, (pair, pair[::-1]), strict=True):
            lines.append(f"var bool: {flag} :: var_is_introduced :: is_defined_var;")
            sides = f"[1, -1], [{name(a)}, {name(b)}], {-length(a)}"
            rules.append(f"int_lin_le_reif({sides}, {flag}) :: defines_var({flag})")
        rules.append(f"bool_clause([{', '.join(flags)}], [])")
    lines += [*(f"constraint {rule};" for rule in rules), "solve minimize t22;"]
    (path := folder / "shop.fzn").write_text("\n".join(lines))
    return load(path)


def scheduling_parts(model):
    settings = Settings()
    program = build(flatten(ground(model), settings, never_stop), settings, never_stop).program
    orders = {(x.first, x.first_duration, x.second, x.second_duration) for x in program.disjuncts}
    return orders, Counter(name for name, _ in program.propagators)["EdgeFinding"]


def test_a_job_shop_gets_orders_and_edge_finding_however_it_is_spelled(tmp_path):
    expected = scheduling_parts(
        job_shop(f"{ends_before(a, b)} or {ends_before(b, a)}" for a, b in RIVALS)
    )
    assert (len(expected[0]), expected[1]) == (9, 3)
    flagged = [
        rule
        for at, (a, b) in enumerate(RIVALS, 1)
        for rule in (
            f"p[{at}, 1] <-> {ends_before(a, b)}",
            f"p[{at}, 2] = ({ends_before(b, a)})",
            f"p[{at}, 1] + p[{at}, 2] >= 1",
        )
    ]
    others = [
        job_shop(f"{name(b)} - {name(a)} < {length(a)} -> {ends_before(b, a)}" for a, b in RIVALS),
        job_shop(f"({ends_before(b, a)}) + ({ends_before(a, b)}) > 0" for a, b in RIVALS),
        job_shop(
            f"no_overlap([{', '.join(map(name, tasks))}], {list(map(length, tasks))})"
            for tasks in MACHINES
        ),
        job_shop(flagged, [Variable("p", "bool", index=["1..9", "1..2"])]),
        flatzinc_shop(tmp_path),
    ]
    assert list(map(scheduling_parts, others)) == [expected] * len(others)
