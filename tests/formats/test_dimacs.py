import random
from itertools import combinations, product

import pytest

import holgura


@pytest.fixture
def load(tmp_path):
    def loaded(suffix, *lines, warn=pytest.fail):
        (path := tmp_path / f"problem.{suffix}").write_text("\n".join(lines) + "\n")
        return holgura.load(path, warn)

    return loaded


def holds(clause, truths):
    return any(truths[abs(literal) - 1] == (literal > 0) for literal in clause)


@pytest.mark.parametrize("seed", range(8))
def test_clauses_against_brute_force(load, seed):
    rng = random.Random(seed)
    clauses = [rng.choices([-4, -3, -2, -1, 1, 2, 3, 4], k=rng.randint(1, 3)) for _ in range(9)]
    texts = [" ".join(map(str, [*clause, 0])) for clause in clauses]
    everything = list(product((False, True), repeat=4))
    fitting = [t for t in everything if all(holds(clause, t) for clause in clauses[:3])]
    plain = load("cnf", "c a comment", "p cnf 4 3", " ".join(texts[:3]), "%", "0")
    assert holgura.solve(plain, goal="count").count == len(fitting)

    weights = [rng.randint(1, 9) for _ in clauses[3:]]
    soft = [f"{weight} {text}" for weight, text in zip(weights, texts[3:], strict=True)]
    costs = [
        sum(w for w, clause in zip(weights, clauses[3:], strict=True) if not holds(clause, truths))
        for truths in fitting
    ]
    for header, hard in (("p wcnf 4 9 99", "99"), ("c no header", "h")):
        model = load("wcnf", header, *(f"{hard} {text}" for text in texts[:3]), *soft)
        assert [s.valuation for s in holgura.solve(model).solutions[-1:]] == sorted(costs)[:1]


@pytest.mark.parametrize("seed", range(5))
def test_the_fewest_colours_against_brute_force(load, seed):
    edges = random.Random(seed).sample(list(combinations(range(5), 2)), 2 * seed + 2)
    model = load("col", f"p edge 5 {len(edges)}", *(f"e {a + 1} {b + 1}" for a, b in edges))
    proper = (c for c in product(range(5), repeat=5) if all(c[a] != c[b] for a, b in edges))
    assert holgura.solve(model).solutions[-1].objectives == (min(len(set(c)) for c in proper),)


def test_a_last_clause_without_its_zero_is_read_with_a_warning(load):
    warnings = []
    model = load("cnf", "p cnf 2 2", "1 2 0 c a remark", "-1", warn=warnings.append)
    assert [each.formula for each in model.constraints] == ["x[1] or x[2]", "not x[1]"]
    assert "does not end with 0" in warnings[0]


@pytest.mark.parametrize(
    ("suffix", "lines", "cost"),
    [
        ("wcnf", ["p cnf 1 3", "1 0", "1 0", "-1 0"], 1),
        ("wcnf", ["p wcnf 1 2", "4 1 0", "3 -1 0"], 3),
        ("wcnf", ["p wcnf 1 2 0", "4 1 0", "3 -1 0"], 3),
        ("cnf", ["p wcnf 1 2 4", "4 -1 0", "3 1 0"], 3),
        ("wcnf", ["5 0", "h 1 0", "2 -1 0"], 7),
    ],
)
def test_the_variants_of_weighted_clauses(load, suffix, lines, cost):
    assert holgura.solve(load(suffix, *lines)).solutions[-1].valuation == cost


@pytest.mark.parametrize("seed", range(4))
def test_the_heaviest_clique_against_brute_force(load, seed):
    rng = random.Random(seed)
    edges = rng.sample(list(combinations(range(6), 2)), 9)
    weights = [rng.randint(1, 9) if seed else 1 for _ in range(6)]
    lines = [f"n {at + 1} {weight}" for at, weight in enumerate(weights) if weight > 1]
    model = load(
        "clq", "p col 6 9", "d 2 euclid", *lines, *(f"e {b + 1} {a + 1}" for a, b in edges)
    )
    groups = (group for size in range(7) for group in combinations(range(6), size))
    cliques = (group for group in groups if set(combinations(group, 2)) <= set(edges))
    heaviest = max(sum(weights[at] for at in clique) for clique in cliques)
    assert holgura.solve(model).solutions[-1].objectives == (heaviest,)


def test_weights_in_a_graph_to_colour_are_left_out_with_warnings(load):
    warnings = []
    model = load("col", "p edge 2 1", "n 1 5", "e 1 2 3", warn=warnings.append)
    assert holgura.solve(model).solutions[-1].objectives == (2,)
    assert len(warnings) == 2


@pytest.mark.parametrize(
    ("suffix", "text", "message"),
    [
        ("cnf", "c x\np cnf 2 1\n1 3 0", "line 3: there is no variable 3"),
        ("cnf", "p cnf 2 2\n1 2 0", "promises 2 clauses, but there are 1"),
        ("wcnf", "p wcnf 2 1\n1", "the file ends before"),
        ("wcnf", "-2 1 0", "line 1: a weight must not be negative"),
        ("col", "p edge 2 1\ne 1 3", r"line 2: the vertices are 1\.\.2"),
        ("wcnf", "", "no header and no clauses"),
        ("col", "e 1 2", "expected a header"),
    ],
)
def test_a_fault_is_placed_and_named(load, suffix, text, message):
    with pytest.raises(holgura.FileError, match=message):
        load(suffix, text)
