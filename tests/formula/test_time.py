import random
from itertools import combinations, product

import pytest

import holgura
from holgura import Constraint, Model, ModelError, Variable
from holgura.explain import Budget
from holgura.language.expansion.time_relations import INTERVAL_RELATIONS, POINT_RELATIONS
from holgura.language.grounding import ground
from holgura.samples import find_sample
from holgura.temporal import Gaps, Relations, composition_table
from random_models import brute_force

DEFINITIONS = {
    ("before", "after"): lambda a, b, c, d: b < c,
    ("meets", "met_by"): lambda a, b, c, d: b == c,
    ("overlaps", "overlapped_by"): lambda a, b, c, d: a < c < b < d,
    ("starts", "started_by"): lambda a, b, c, d: a == c and b < d,
    ("during", "contains"): lambda a, b, c, d: c < a and b < d,
    ("finishes", "finished_by"): lambda a, b, c, d: c < a and b == d,
    ("equals", "equals"): lambda a, b, c, d: (a, b) == (c, d),
}


def events(names, domain, *constraints, **keys):
    rules = [Constraint(each) if isinstance(each, str) else each for each in constraints]
    return Model(variables=[Variable(name, domain) for name in names], constraints=rules, **keys)


def tuples(model):
    return {tuple(each.values.values()) for each in holgura.solve(model, goal="all").solutions}


@pytest.mark.parametrize(("name", "converse"), DEFINITIONS)
def test_allens_relations_follow_their_definitions(name, converse):
    proper = [(a, b, c, d) for a, b, c, d in product(range(5), repeat=4) if a < b and c < d]
    expected = {each for each in proper if DEFINITIONS[name, converse](*each)}
    assert tuples(events("abcd", "0..4", f"{name}([a, b], [c, d])")) == expected
    assert tuples(events("abcd", "0..4", f"{converse}([c, d], [a, b])")) == expected


def test_a_soft_gap_costs_the_distance_to_the_nearest_range():
    rule = Constraint("gap(0, t, {2..3, 8})", penalty=1)
    result = holgura.solve(events("t", "0..9", rule, semiring="weighted"), goal="all")
    costs = {each.values["t"]: each.valuation for each in result.solutions}
    assert [costs[t] for t in range(10)] == [2, 1, 0, 0, 1, 2, 2, 1, 0, 1]


def test_an_interval_needs_two_ends():
    with pytest.raises(ModelError, match="an interval is a list of two times"):
        ground(events("ab", "0..4", "meets(a, b)"))


def test_composition_tables_are_the_published_ones():
    allen, points = composition_table("interval"), composition_table("point")
    assert sum(map(len, allen.values())) == 409
    assert set(allen["overlaps", "overlaps"]) == {"before", "meets", "overlaps"}
    assert len(allen["before", "after"]) == 13
    assert points["earlier", "simultaneous"] == ("earlier",)
    assert len(points["earlier", "later"]) == 3


@pytest.mark.parametrize("pair", [("during", "overlaps"), ("meets", "contains")])
def test_possible_relations_of_a_chain_are_the_composition(pair):
    rules = f"{pair[0]}([a, b], [c, d])", f"{pair[1]}([c, d], [e, f])"
    found = Relations(events("abcdef", "0..5", *rules)).between("[a,b]", "[e, f]")
    assert (found.possible, found.unknown) == (composition_table("interval")[pair], ())


def random_rule(rng):
    a, b, c, d = rng.sample("abcd", 4)
    one, other = (
        f"{name}([{a}, {b}], [{c}, {d}])" for name in rng.sample([*INTERVAL_RELATIONS], 2)
    )
    low, far = rng.randint(-4, 0), rng.randint(2, 4)
    ranges = f"{{{low}..{low + rng.randint(0, 1)}, {far}}}"
    point = f"{rng.choice([*POINT_RELATIONS])}({a} + {rng.randint(0, 2)}, {b})"
    formulas = [f"gap({a}, {b}, {ranges})"] * 4 + [point, point, f"{a} - {b} in {ranges}"]
    formula = rng.choice([*formulas, one, f"{one} or {other}", f"{a} + {b} != {c}"])
    measure = rng.choice(["distance", "distance", "flat"])
    return Constraint(formula, penalty=rng.choice([None, None, 0.3, 0.6]), measure=measure)


@pytest.mark.parametrize("semiring", ["classical", "fuzzy", "weighted", "probabilistic"])
def test_the_minimal_network_is_that_of_brute_force(semiring):
    rng, solvable = random.Random(semiring), 0
    for _ in range(25):
        rules = [random_rule(rng) for _ in range(rng.randint(2, 4))]
        model = events("abcd", "0..4", *rules, semiring=semiring, cut=0.6)
        times = [dict(zip("0abcd", (0, *each), strict=True)) for each in brute_force(model)[1]]
        solvable += bool(times)
        for gap in Gaps(model).minimal_network():
            expected = {each[gap.second] - each[gap.first] for each in times}
            assert (set(gap.possible), gap.exact) == (expected, True), model
            assert not gap.possible - gap.tightened
    assert solvable > 5


def test_path_consistency_misses_what_the_minimal_network_finds():
    apart = [f"not_simultaneous({a}, {b})" for a, b in combinations("abcd", 2)]
    gap = Gaps(events("abcd", "1..3", *apart)).between("a", "b")
    assert (list(gap.tightened), list(gap.possible), gap.exact) == ([-2, -1, 1, 2], [], True)


def test_wide_ranges_cost_no_more_than_narrow_ones():
    model = events("abc", "0..10^12", "gap(a, b, {1..10^9, 10^11})", "gap(b, c, {5})")
    assert Gaps(model).between("a", "c").possible.pairs == ((6, 10**9 + 5), (10**11 + 5,) * 2)


def test_without_time_nothing_is_claimed():
    gap = Gaps(find_sample("two-commuters").load(), Budget(0)).between("0", "luis_leaves")
    assert (gap.exact, list(gap.possible)) == (False, [])


def test_the_commuters():
    days = {
        (leaves, leaves + ride, leaves + ride - lag, leaves + ride - lag + trip)
        for leaves, ride in product(range(10, 21), [*range(30, 41), *range(60, 101)])
        for lag, trip in product(range(10, 21), [*range(20, 31), *range(40, 51)])
        if 60 <= leaves + ride - lag + trip <= 70
    }
    model = find_sample("two-commuters").load()
    assert tuples(model) == days
    gap = Gaps(model).between("juan_leaves", "juan_arrives")
    assert set(gap.possible) == {day[1] - day[0] for day in days} == {*range(30, 41), 60}
