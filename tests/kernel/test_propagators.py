import math
import operator
import random
from array import array
from itertools import combinations, product

import pytest

from holgura import Constraint, Model, Variable
from holgura.base.checkpoint import never_stop
from holgura.base.tuples import Tuples
from holgura.engines.intervals.compile.real_program import compile_reals, split_reals
from holgura.engines.intervals.graph import Graph
from holgura.engines.kernel.compile.build import PROPAGATORS
from holgura.language.evaluation.measures import MEASURES
from holgura.language.grounding import ground
from holgura.language.integers import quotient, remainder
from holgura.language.payloads import Automaton
from holgura.language.ranges import INT_MAX, Ranges
from holgura.language.terms import Op
from holgura.presolve.losses import FORBIDDEN
from holgura.presolve.tabulation import Grid
from propagator_harness import Case, check, check_learning

ROUNDS = 150
CASES = {}


def case_of(*names):
    def register(make):
        CASES.update(dict.fromkeys(names, make))
        return make

    return register


def small(rng, low=-3, high=3, most=4):
    return sorted(rng.sample(range(low, high + 1), rng.randint(1, min(most, high - low + 1))))


def any_form(rng, low=-3, high=3, most=4):
    """A distant value turns the one-word domain into a bitset, or into bounds with holes."""
    return small(rng, low, high, most) + rng.choice([[], [], [], [200], [10**6]])


def several(rng, count, make=any_form, **bounds):
    return [make(rng, **bounds) for _ in range(count)]


def truth(rng):
    return rng.choice([[0], [1], [0, 1], [0, 1]])


def tolerance(rng):
    return list(range(rng.choice([0, 0, 1, 2, 3]) + 1))


def everyone(count):
    return tuple(range(count))


@case_of("LinearAtMost", "LinearEqual", "LinearNotEqual")
def linear(name, rng):
    count, constant, negated = rng.randint(1, 4), rng.randint(-6, 6), rng.randint(0, 1)
    factors = [rng.choice([-3, -2, -1, 1, 1, 2, 5]) for _ in range(count)]
    compare = {"LinearAtMost": operator.le, "LinearEqual": operator.eq}.get(name, operator.ne)
    return Case(
        [*several(rng, count), truth(rng)],
        [(name, (factors, everyone(count), constant, 2 * count + negated))],
        lambda *row: row[-1] == negated or compare(sum(map(operator.mul, factors, row)), constant),
        domain_strength=everyone(count + 1) if name == "LinearAtMost" else (),
    )


@case_of("LinearEqual")
def three_terms(name, rng):
    factors, constant = [rng.choice([-1, 1]) for _ in range(3)], rng.randint(-3, 3)
    return Case(
        [*several(rng, 3), [1]],
        [(name, (factors, everyone(3), constant, 6))],
        lambda *row: sum(map(operator.mul, factors, row)) == constant,
    )


@case_of("SameValue")
def same_value(name, rng):
    offset, negated = rng.randint(-2, 2), rng.randint(0, 1)
    domains = [*several(rng, 2), truth(rng)]
    narrow = max(domains[0] + domains[1]) < 10**6
    return Case(
        domains,
        [(name, (0, 1, offset, 4 + negated))],
        lambda x, y, flag: (x == y + offset) == (flag != negated),
        defined=(2,),
        domain_strength=(0, 1) if narrow else (),
    )


@case_of("ValueLiterals")
def value_literals(name, rng):
    values = small(rng)
    return Case(
        [any_form(rng), *several(rng, len(values), truth)],
        [(name, (0, values, range(1, len(values) + 1)))],
        lambda x, *flags: list(flags) == [x == value for value in values],
        defined=tuple(range(1, len(values) + 1)),
        domain_strength=everyone(len(values) + 1),
    )


@case_of("Membership")
def membership(name, rng):
    inside = Ranges.of(any_form(rng))
    return Case(
        [any_form(rng), truth(rng)],
        [(name, (0, inside.pairs, inside.complement().pairs, 2))],
        lambda x, flag: (x in inside) == flag,
        defined=(1,),
        domain_strength=(0, 1),
    )


@case_of("Overlap")
def overlap(name, rng):
    count, limit, signs = rng.randint(0, 4), rng.randint(-1, 2), rng.randint(1, 2)
    distinct = rng.random() < 0.5
    variables = range(2 * count) if distinct else rng.choices(range(4), k=2 * count)
    literals = [2 * x + rng.randrange(signs) for x in variables]
    first, second = literals[:count], literals[count:]

    def holds(*row):
        pairs = zip(first, second, strict=True)
        return sum(all(row[each >> 1] != each & 1 for each in pair) for pair in pairs) <= limit

    return Case(
        several(rng, max(4, 2 * count), truth),
        [(name, (first, second, limit))],
        holds,
        domain_strength=everyone(2 * count) if distinct else (),
    )


@case_of("Clauses")
def clauses(name, rng):
    lengths = rng.choices([0, 1, 2, 3, 4], [1, 4, 30, 50, 20], k=rng.randint(1, 14))
    listed = [rng.choices(range(12), k=length) for length in lengths]
    return Case(
        [[0, 1]] * 4 + several(rng, 2, truth),
        [(name, (array("i", [n for clause in listed for n in (len(clause), *clause)]),))],
        lambda *row: all(any(row[each >> 1] != each & 1 for each in clause) for clause in listed),
        domain_strength=everyone(6) if len(listed) == 1 else (),
    )


@case_of("Sums")
def sums(name, rng):
    rows, starts, variables, factors = [], [0], [], []
    for _ in range(rng.randint(1, 3)):
        scope = rng.sample(range(6), rng.choice([0, 1, 2, 3, 5, 6, 6]))
        terms = {x: rng.choice([-3, -2, -1, 1, 1, 2, 5]) for x in scope}
        rows.append((terms, rng.randint(-4, 6), rng.randint(12, 13)))
        variables += terms
        factors += terms.values()
        starts.append(len(variables))
    _, limits, conditions = zip(*rows, strict=True)
    arrays = map(array, "iiqqi", (starts, variables, factors, limits, conditions))
    return Case(
        [*several(rng, 2, most=3), *several(rng, 4, small, most=2), truth(rng)],
        [(name, tuple(arrays))],
        lambda *row: all(
            row[6] == on & 1 or sum(k * row[x] for x, k in terms.items()) <= limit
            for terms, limit, on in rows
        ),
        domain_strength=everyone(7) if len(rows) == 1 else (),
    )


@case_of("Arithmetic")
def arithmetic(name, rng):
    op = rng.choice(["mul", "div", "mod", "pow"])
    y = rng.choice([1, 1, 1, 0])
    function = {"mul": operator.mul, "div": quotient, "mod": remainder, "pow": operator.pow}[op]

    def holds(*row):
        undefined = row[y] < 0 if op == "pow" else op != "mul" and row[y] == 0
        return not undefined and function(row[0], row[y]) == row[2]

    domains = [small(rng, -7, 7, 6), small(rng, -4, 4, 5), small(rng, -9, 9, 15)]
    return Case(domains, [(name, (op, 0, y, 2))], holds, defined=(2,))


@case_of("Absolute")
def absolute(name, rng):
    domains = several(rng, 2, small)
    return Case(domains, [(name, (0, 1))], lambda x, z: abs(x) == z, (1,), bounds_strength=(0, 1))


@case_of("Extreme")
def extreme(name, rng):
    count, sign = rng.randint(1, 3), rng.choice([1, -1])
    return Case(
        several(rng, count + 1, small),
        [(name, (sign, everyone(count), count))],
        lambda *row: (max if sign > 0 else min)(row[:-1]) == row[-1],
        defined=(count,),
        bounds_strength=everyone(count + 1),
    )


@case_of("Element")
def element(name, rng):
    items = [rng.choice([0, 2, 3, 4]) for _ in range(3)]
    return Case(
        several(rng, 5, most=3),
        [(name, (0, -1, items, 1))],
        lambda *row: -1 <= row[0] <= 1 and row[items[row[0] + 1]] == row[1],
        defined=(1,),
    )


@case_of("Lookup")
def lookup(name, rng):
    values = [rng.randint(-3, 3) for _ in range(5)]
    return Case(
        [any_form(rng), small(rng, most=7) + rng.choice([[], [200]])],
        [(name, (0, -2, values, 1))],
        lambda index, z: -2 <= index <= 2 and values[index + 2] == z,
        defined=(1,),
        domain_strength=(0, 1),
    )


@case_of("WorstLoss", "TotalLoss")
def combined_loss(name, rng):
    weights = [rng.randint(1, 4) for _ in range(3)]
    combine = max if name == "WorstLoss" else sum
    return Case(
        [*several(rng, 3, small, low=0), small(rng, 0, 12)],
        [(name, (weights, everyone(3), 3))],
        lambda *row: combine(map(operator.mul, weights, row)) <= row[3],
        domain_strength=everyone(4),
    )


@case_of("LogLoss")
def log_loss(name, rng):
    weight = rng.randint(1, 16)
    return Case(
        [small(rng, 0, 6), small(rng, 0, 30)],
        [(name, (weight, 100, 10, 0, 1))],
        lambda violation, loss: math.floor(-10 * math.log(1 - weight * violation / 100)) <= loss,
        domain_strength=(0, 1),
    )


@case_of("Precedences")
def precedences(name, rng):
    arcs = [
        (x, rng.randint(-2, 2), y, rng.randint(6, 9))
        for x, y in (rng.sample(range(3), 2) for _ in range(rng.randint(1, 4)))
    ]
    return Case(
        [*several(rng, 3), truth(rng), truth(rng)],
        [(name, (arcs,))],
        lambda *row: all(
            row[on >> 1] == on & 1 or row[x] + gap <= row[y] for x, gap, y, on in arcs
        ),
        domain_strength=everyone(5) if len(arcs) == 1 else (),
    )


@case_of("PairTables")
def pair_tables(name, rng):
    widths = [rng.choice([1, 3, 4, 70]), rng.choice([2, 5]), rng.choice([3, 4])]
    tables = []
    for x, y in (rng.sample(range(3), 2) for _ in range(rng.randint(1, 3))):
        losses = [rng.choice([0, 0, 1, 2, FORBIDDEN]) for _ in range(widths[x] * widths[y])]
        tables.append((x, y, losses))
    grids = [(x, y, Grid.of_losses((widths[x], widths[y]), losses)) for x, y, losses in tables]
    one_pair = len({frozenset(table[:2]) for table in tables}) == 1
    return Case(
        [*(list(range(5, 5 + width)) for width in widths), tolerance(rng)],
        [(name, (grids, 3))],
        lambda *row: all(
            losses[(row[x] - 5) * widths[y] + row[y] - 5] <= row[3] for x, y, losses in tables
        ),
        domain_strength=everyone(3) if one_pair else (),
    )


@case_of("DistinctValues", "DistinctBounds", "DistinctOnDemand")
def distinct(name, rng):
    count = rng.randint(2, 5)
    offsets = [rng.choice([0, 0, 0, 1, -1]) for _ in range(count)]
    bounds = name == "DistinctBounds"
    return Case(
        several(rng, count, small if bounds else any_form, low=0, high=4, most=3),
        [(name, (everyone(count), offsets, *[False] * bounds))],
        lambda *row: len(set(map(operator.add, row, offsets))) == count,
        bounds_strength=everyone(count) if bounds else (),
    )


@case_of("CompactTable")
def compact_table(name, rng):
    scope = rng.choice([(0, 1, 2), (0, 1, 2), (0, 1), (0, 0, 1), (2,)])
    tuples = list(product(range(-2, 3), repeat=len(scope)))
    chosen = rng.sample(tuples, rng.randint(0, len(tuples)))
    rows = {row: rng.choice([0, 1, 2, FORBIDDEN, FORBIDDEN]) for row in chosen}
    default = rng.choice([0, 1, FORBIDDEN, FORBIDDEN])
    domains = [*several(rng, 3, low=-2, high=2), tolerance(rng)]
    exact = len(set(scope)) == len(scope) and max(map(max, domains)) < 10**6
    return Case(
        domains,
        [(name, (scope, Tuples(len(scope), rows), list(rows.values()), default, 3))],
        lambda *row: rows.get(tuple(row[at] for at in scope), default) <= row[3],
        domain_strength=everyone(4) if exact else (),
    )


@case_of("EdgeFinding")
def edge_finding(name, rng):
    durations = [rng.randint(1, 3) for _ in range(4)]
    starts = [rng.randint(0, 5) for _ in range(4)]
    return Case(
        [list(range(start, start + rng.randint(1, 7))) for start in starts],
        [(name, (everyone(4), durations, False))],
        lambda *row: all(
            row[a] + durations[a] <= row[b] or row[b] + durations[b] <= row[a]
            for a, b in combinations(range(4), 2)
        ),
    )


@case_of("RealPart")
def real_part(name, rng):
    """With halves and quarters, and a real that occurs once, intervals decide this exactly."""
    total = rng.randint(-1, 2)
    model = Model(
        variables=[Variable("r", "[0, 1]"), Variable("a", "-3..3"), Variable("b", "-3..3")],
        constraints=[Constraint(f"0.5 * a - 0.25 * b + r = {total}")],
    )
    program = compile_reals(split_reals(ground(model)), never_stop)
    leaves = range(len(program.domains), len(program.domains) + len(program.inputs))
    variables = [each.term.variable - 1 for each in program.inputs]
    box = [*program.domains, (-3, 3), (-3, 3)]
    ceilings = array("d", [math.inf] * len(program.steps))
    return Case(
        [*several(rng, 2, small), [0]],
        [(name, (Graph(program.plan), box, leaves, variables, ceilings, 2, 0))],
        lambda a, b, _: 0 <= total - a / 2 + b / 4 <= 1,
        bounds_strength=(0, 1),
    )


def measured(name, domains, arguments, violation, rng, strong=False):
    """`strong` claims domain strength wherever the tolerance is 0."""
    count, allowed = len(domains), tolerance(rng)
    return Case(
        [*domains, allowed],
        [(name, tuple(count if each == "violation" else each for each in arguments))],
        lambda *row: violation(row[:-1]) == row[-1],
        defined=(count,),
        domain_strength=everyone(count) if strong and allowed == [0] else (),
    )


@case_of("DistinctMatching")
def distinct_matching(name, rng):
    count = rng.randint(2, 5)
    offsets = [rng.choice([0, 0, 0, 1]) for _ in range(count)]
    domains = several(rng, count, low=0, high=3, most=3)
    case = measured(
        name,
        domains,
        (everyone(count), offsets, "violation", False),
        lambda row: count - len(set(map(operator.add, row, offsets))),
        rng,
    )
    # No violation lies below the least, so matching is at domain strength under any tolerance.
    case.domain_strength = everyone(count) if max(map(max, domains)) < 10**6 else ()
    return case


@case_of("NearestRow")
def nearest_row(name, rng):
    rows = rng.sample(list(product(range(3), repeat=3)), rng.randint(1, 6))
    domains = several(rng, 3, low=0)
    arguments = (everyone(3), rows, "violation")
    return measured(name, domains, arguments, lambda row: MEASURES[Op.TABLE](row, rows), rng, True)


@case_of("Lexicographic")
def lexicographic(name, rng):
    strict, shared = rng.random() < 0.5, rng.random() < 0.3
    scope = [rng.randrange(6) for _ in range(6)] if shared else everyone(6)
    return measured(
        name,
        several(rng, 6, small, low=0, high=2, most=2),
        (scope[:3], scope[3:], strict, "violation"),
        lambda row: MEASURES[Op.LEX]([row[at] for at in scope], strict),
        rng,
        strong=not shared,
    )


@case_of("Regular", "RegularGraph")
def regular(name, rng):
    steps = [(state, symbol, rng.randrange(3)) for state in range(3) for symbol in range(3)]
    moves = (*(step for step in steps[1:] if rng.random() < 0.7), (0, 0, 0))
    automaton = Automaton(3, moves, 0, frozenset({0, rng.randrange(3)}))
    if name == "RegularGraph":
        word = rng.choice([everyone(5), everyone(5), (0, 1, 2, 1, 0)])
        return Case(
            several(rng, 5, low=0, high=2),
            [(name, (word, 3, moves, 0, automaton.accepting))],
            lambda *row: not MEASURES[Op.REGULAR]([row[at] for at in word], automaton),
            domain_strength=word if len(set(word)) == 5 else (),
        )
    return measured(
        name,
        several(rng, 4, low=0, most=3),
        (everyone(4), 3, moves, 0, automaton.accepting, "violation"),
        lambda row: MEASURES[Op.REGULAR](row, automaton),
        rng,
        strong=True,
    )


@case_of("Cardinality")
def cardinality(name, rng):
    scope = [0, 1, 2, rng.choice([2, 3]), 4, 5, *rng.choice([(4, 5), (6, 6), (6, 0)])]
    return measured(
        name,
        several(rng, 7, small, low=0, most=2),
        (scope[:4], (1, 2), scope[4:6], scope[6:], "violation"),
        lambda row: MEASURES[Op.CARDINALITY]([row[at] for at in scope], (1, 2)),
        rng,
    )


@case_of("Circuit")
def circuit(name, rng):
    count = rng.randint(1, 5)
    codes = rng.sample(range(count), count)
    return measured(
        name,
        several(rng, count, small, low=0, high=count - (rng.random() < 0.8)),
        (everyone(count), codes, "violation"),
        lambda row: MEASURES[Op.CIRCUIT](row, codes),
        rng,
    )


@case_of("Cumulative")
def cumulative(name, rng):
    amounts = [small(rng, 0, 3, rng.choice([1, 1, 2])) for _ in range(7)]
    return measured(
        name,
        [*several(rng, 3, small, low=-1, high=4), *amounts],
        ((0, 1, 2), (3, 4, 5), (6, 7, 8), 9, "violation"),
        lambda row: MEASURES[Op.CUMULATIVE](row, None),
        rng,
    )


@pytest.mark.parametrize("name", sorted(CASES))
def test_propagator_agrees_with_brute_force(name):
    for seed in range(ROUNDS):
        rng = random.Random(seed)
        case = CASES[name](name, rng)
        try:
            check(case, rng)
        except AssertionError as error:
            raise AssertionError(f"seed {seed}: {case}") from error


def test_every_propagator_has_a_case():
    assert PROPAGATORS.keys() <= CASES.keys()


@pytest.mark.parametrize("name", ["LinearAtMost", "LinearEqual", "LinearNotEqual"])
def test_sums_are_exact_at_the_ends_of_the_integers(name):
    ends = [-INT_MAX, -1, 0, INT_MAX - 1, INT_MAX]
    compare = {"LinearAtMost": operator.le, "LinearEqual": operator.eq}.get(name, operator.ne)
    case = Case(
        [ends, ends, ends, [1]],
        [(name, ((3, -2, 1), (0, 1, 2), 2 * INT_MAX, 6))],
        lambda x, y, z, _: compare(3 * x - 2 * y + z, 2 * INT_MAX),
    )
    check(case, random.Random(0))


def test_the_harness_notices_a_wrong_propagator():
    case = Case([[-2, 1], [1, 2]], [("Absolute", (0, 1))], lambda x, z: x == z)
    with pytest.raises(AssertionError):
        check(case, random.Random(0))


def test_the_harness_notices_an_explanation_that_does_not_follow():
    # The propagator enforces x <= y, which is more than the constraint says.
    domains = [list(range(6))] * 2
    case = Case([*domains, [1]], [("Precedences", ([(0, 0, 1, 4)],))], lambda x, y, _: x <= y + 1)
    solutions = [row for row in product(*case.domains) if case.holds(*row)]
    with pytest.raises(AssertionError, match="does not imply"):
        check_learning(case, solutions, random.Random(1))
