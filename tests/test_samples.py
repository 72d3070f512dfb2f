"""Every sample has an answer that is known without the engine."""

import math
import re
from collections import Counter
from decimal import Decimal
from itertools import chain, combinations, permutations, product

import pytest

import holgura
from holgura.formats.project.writer import project_text
from holgura.language.evaluation.evaluate import valuation
from holgura.language.grounding import ground
from holgura.samples import GALLERY_ORDER, find_sample, list_samples

# Status, number of solutions, best valuation and objectives; None where the goal leaves it open.
ANSWERS = {
    # By the exhaustive evaluation below.
    "sum-and-order": ("complete", 115, "1", ()),
    "map-colouring": ("optimal", None, "0.7", ()),
    "menu": ("complete", 3, "0.8", ()),
    "quiz": ("complete", 1, "1", ()),
    # By the plain arithmetic below.
    "weighted-radio-links": ("optimal", None, "32", ()),
    "warehouses": ("optimal", None, "405", ()),
    "car-diagnosis": ("optimal", None, "0.01209441618", ()),
    # Published; the descriptions say where.
    "send-more-money": ("complete", 1, "1", ()),
    "soft-queens": ("complete", 572, "0.9", ()),
    "four-queens": ("complete", 2, "1", ()),
    "queens": ("complete", 92, "1", ()),
    "magic-square": ("complete", 880, "1", ()),
    "five-houses": ("complete", 1, "1", ()),
    # By Gecode and CP-SAT: python benchmarks/compare.py sample_models
    "radio-links": ("optimal", None, "0.94", ()),
    "sudoku": ("complete", 1, "1", ()),
    "newspaper-readers": ("optimal", None, "1", (54,)),
    "exam-timetable": ("optimal", None, "0.86", (1,)),
    # By CP-SAT, on a model with a truth variable per nurse, day and shift.
    "ward-roster": ("optimal", None, "25", ()),
    # By plain loops, in test_time.py and test_pareto.py.
    "two-commuters": ("complete", None, "1", ()),
    "cost-and-quality": ("optimal", None, "1", (430, 16)),
    # By enumeration, in lattices/test_domain_samples.py.
    "team-formation": ("optimal", None, "2", ()),
    "rectangle-placement": ("complete", 24, "1", ()),
    "hexadecimal-addition": ("complete", 6, "1", ()),
    # By enumeration and dynamic programming, in linear/test_linear_samples.py.
    "assignment": ("optimal", None, "1", (47,)),
    "knapsack": ("optimal", None, "1", (302,)),
    "transport": ("optimal", None, "1", (1860,)),
    "tour": ("optimal", None, "1", (376,)),
    # By the rules of the party, below.
    "party": ("satisfied", 1, "1", ()),
    "party-relaxed": ("satisfied", 1, None, ()),
}

# Their answers are tested in reals/test_real_samples.py.
WITH_REALS = ("bronstein", "freudenstein", "cyclohexane", "collins", "chemical-equilibrium")
WITH_REALS += ("bellido", "broyden", "water-tanks")
# In solving/test_own_semirings.py, lattices/test_real_sets.py and reals/test_fronts.py.
TESTED_ELSEWHERE = ("comfort-and-price", "two-trays", "tin-can")


def solved(key, **options):
    return holgura.solve(find_sample(key).load(), **options)


def test_the_gallery_lists_every_installed_sample():
    samples = list_samples()
    installed = {path.stem for path in samples[0].path.parent.glob("*.holgura")}
    assert (
        installed
        == {sample.key for sample in samples}
        == {*ANSWERS, *WITH_REALS, *TESTED_ELSEWHERE}
    )


@pytest.mark.parametrize("key", ANSWERS)
def test_the_answer_is_the_known_one(key):
    status, count, best, objectives = ANSWERS[key]
    result = solved(key)
    assert (result.status, result.warnings) == (status, ())
    assert count in (None, result.count)
    last, problem = result.solutions[-1], ground(find_sample(key).load())
    pick = max if problem.semiring.higher_is_better else min
    assert best is None or pick(each.valuation for each in result.solutions) == Decimal(best)
    assert last.objectives == objectives
    assert valuation(problem, problem.assignment(last.values)) == last.valuation


@pytest.mark.parametrize("key", ["sum-and-order", "map-colouring", "menu", "quiz"])
def test_exhaustive_evaluation_gives_the_known_answer(key):
    problem = ground(find_sample(key).load())
    assignments = product(*(variable.domain for variable in problem.variables))
    levels = [level for codes in assignments if (level := valuation(problem, codes))]
    _, count, best, _ = ANSWERS[key]
    assert count in (None, len(levels))
    assert max(levels) == Decimal(best)


@pytest.mark.parametrize(("cut", "count"), [("0.8", 7996), ("0.7", 34556), ("0.6", 68722)])
def test_soft_queens_have_the_published_counts(cut, count):
    assert solved("soft-queens", goal="count", cut=cut).count == count


def test_the_radio_links_cost_no_less_in_any_assignment():
    model = find_sample("weighted-radio-links").load()
    rules = [
        (*re.findall(r"[a-z]+_[a-z]+", each.formula), int(each.formula.split()[-1]), each.penalty)
        for each in model.constraints
        if each.penalty
    ]
    duplex = [pair for low in (10, 20, 30, 40) for pair in permutations((low, low + 60))]
    links = [each.name.removesuffix("_out") for each in model.variables[:5]]
    names = [f"{link}_{way}" for link in links for way in ("out", "in")]
    plans = (dict(zip(names, chain(*each), strict=True)) for each in product(duplex, repeat=5))
    costs = (sum(cost for a, b, gap, cost in rules if abs(f[a] - f[b]) <= gap) for f in plans)
    assert min(costs) == Decimal(ANSWERS["weighted-radio-links"][2])


def test_no_set_of_warehouses_is_cheaper():
    constraints = find_sample("warehouses").load().constraints
    rents = {each.name.split()[-1]: each.penalty for each in constraints if each.penalty}
    shops = [dict(each.table.rows) for each in constraints if each.table]
    totals = [
        sum(rents[site] for site in rented)
        + sum(min(shop.get(site, 10**6) for site in rented) for shop in shops)
        for count in range(1, len(rents) + 1)
        for rented in combinations(rents, count)
    ]
    assert min(totals) == Decimal(ANSWERS["warehouses"][2])


def test_no_story_about_the_car_is_likelier():
    model = find_sample("car-diagnosis").load()
    names = [each.name for each in model.variables]
    tables = [each.table for each in model.constraints if each.table]
    everything, fitting = 0, []
    for truths in product((False, True), repeat=len(names)):
        story = dict(zip(names, truths, strict=True))
        chance = math.prod(
            next(row[-1] for row in table.rows if row[:-1] == tuple(map(story.get, table.scope)))
            for table in tables
        )
        everything += chance
        if story["lights_work"] and not story["starts"] and not story["gauge_low"]:
            fitting.append(chance)
    assert everything == 1
    assert max(fitting) == Decimal(ANSWERS["car-diagnosis"][2])


def test_the_puzzles_have_their_famous_solutions():
    digits = solved("send-more-money").solutions[0].values
    assert "".join(str(digits[letter]) for letter in "MONEY") == "10652"
    house = solved("five-houses").solutions[0].values
    assert house["pet[zebra]"] == house["owner[Japanese]"]
    assert house["drink[water]"] == house["owner[Norwegian]"]


@pytest.mark.parametrize(("key", "least_hosts"), [("party", 6), ("party-relaxed", 5)])
def test_the_party_keeps_its_rules(key, least_hosts):
    data = {item.name: item.value for item in find_sample(key).load().data}
    crew, capacity = (dict(enumerate(data[name], 1)) for name in ("crew", "capacity"))
    values = solved(key).solutions[0].values
    tours = {g: [values[f"visit[{g},{period}]"] for period in range(1, 7)] for g in range(14, 43)}
    aboard = Counter()
    for guest, tour in tours.items():
        assert len(set(tour)) >= least_hosts
        aboard.update(dict.fromkeys(enumerate(tour), crew[guest]))
    assert all(people + crew[host] <= capacity[host] for (_, host), people in aboard.items())
    for first, second in combinations(tours.values(), 2):
        assert sum(a == b for a, b in zip(first, second, strict=True)) <= 1


@pytest.mark.parametrize("sample", list_samples(), ids=GALLERY_ORDER)
def test_a_sample_is_described_laid_out_and_saved_as_holgura_saves(sample):
    model = sample.load()
    assert sample.name
    assert 20 < len(sample.summary) < 100 < len(sample.description)
    assert all(variable.position is not None for variable in model.variables)
    places = [item.position for item in (*model.variables, *model.constraints) if item.position]
    for (x, y), (other_x, other_y) in combinations(places, 2):
        assert abs(x - other_x) >= 150 or abs(y - other_y) >= 90
    assert project_text(model) == sample.path.read_text("utf-8")
