"""toulbar2's global cost functions, in both formats, against their definitions."""

import math
from itertools import product

import pytest

import holgura

TOP = 99
SCOPE = "0 1 2 3"
BOUNDS = [(0, 1, 1), (1, 2, 3)]
MOVES = [(0, 0, 0), (0, 1, 1), (0, 1, 2), (1, 2, 2), (2, 0, 1)]
PRICED = [(*move, price) for move, price in zip(MOVES, (1, 0, 4, 2, 3), strict=True)]


def hard(holds):
    return 0 if holds else TOP


def outside(count, least, most):
    return max(0, least - count, count - most)


def shortage(xs):
    return [max(0, least - xs.count(value)) for value, least, _ in BOUNDS]


def excess(xs):
    return [max(0, xs.count(value) - most) for value, _, most in BOUNDS]


def misses(xs):
    return [outside(xs.count(value), least, most) for value, least, most in BOUNDS]


def differences(xs):
    return [abs(xs[:2].count(value) - xs[2:].count(value)) for value in range(3)]


def paths(length):
    """The word and the price of each run from state 0 to state 2."""
    runs = [((), 0, 0)]
    for _ in range(length):
        runs = [
            ((*w, s), to, p + price) for w, at, p in runs for q, s, to, price in PRICED if q == at
        ]
    return [(word, price) for word, state, price in runs if state == 2]


def edits(a, b):
    row = list(range(len(b) + 1))
    for at, x in enumerate(a, 1):
        above, row = row, [at]
        for place, y in enumerate(b):
            row.append(min(above[place] + (x != y), above[place + 1] + 1, row[place] + 1))
    return row[-1]


WORDS = {word for length in range(9) for word, _ in paths(length)}


class Known(list):
    """A list whose length a `.wcsp` file leaves out."""


CASES = [
    ("salldiffdp", ["var", 3], lambda xs: 3 * (4 - len(set(xs)))),
    ("walldiff", ["quad", 2], lambda xs: 2 * sum(max(0, xs.count(v) - 1) ** 2 for v in range(3))),
    ("walldiff", ["hard", 2], lambda xs: 2 * sum(xs.count(v) > 1 for v in range(3))),
    ("alldiff", [[0], []], lambda xs: hard(xs.count(1) <= 1 and xs.count(2) <= 1)),
    ("gcc", [BOUNDS, []], lambda xs: hard(not any(misses(xs)))),
    ("sgcc", ["var", 4, BOUNDS], lambda xs: 4 * max(sum(shortage(xs)), sum(excess(xs)))),
    ("sgcc", ["dec", 4, BOUNDS], lambda xs: 4 * sum(misses(xs))),
    (
        "sgcc",
        ["wdec", 4, [(*each, 2, 7) for each in BOUNDS]],
        lambda xs: 2 * sum(shortage(xs)) + 7 * sum(excess(xs)),
    ),
    ("sgccdp", ["var", 4, BOUNDS], lambda xs: 4 * sum(misses(xs))),
    ("wgcc", ["quad", 3, BOUNDS], lambda xs: 3 * sum(miss**2 for miss in misses(xs))),
    ("wgcc", ["hard", 3, BOUNDS], lambda xs: 3 * sum(map(bool, misses(xs)))),
    ("samong", ["var", 5, 2, 3, [0, 2]], lambda xs: 5 * outside(4 - xs.count(1), 2, 3)),
    ("wamong", ["quad", 5, [1], 2, 2], lambda xs: 5 * (xs.count(1) - 2) ** 2),
    ("wvaramong", ["hard", 6, [1, 2]], lambda xs: 6 * (3 - xs[:3].count(0) != xs[3])),
    ("wsame", ["quad", 2], lambda xs: 2 * sum(each**2 for each in differences(xs))),
    (
        "wsamegcc",
        ["lin", 2, BOUNDS],
        lambda xs: 2 * sum(differences(xs) + misses(xs[:2]) + misses(xs[2:])),
    ),
    ("wsum", ["lin", 2, "<", 3], lambda xs: 2 * max(0, sum(xs) - 2)),
    ("wsum", ["quad", 2, "==", 5], lambda xs: 2 * (sum(xs) - 5) ** 2),
    ("wsum", ["quad", 2, "!=", 5], lambda xs: 2 * (sum(xs) == 5)),
    ("wvarsum", ["quad", 2, ">"], lambda xs: 2 * max(0, xs[3] + 1 - sum(xs[:3])) ** 2),
    (
        "woverlap",
        ["lin", 3, ">=", 2],
        lambda xs: 3 * (2 - (xs[0] == xs[2] != 0) - (xs[1] == xs[3] != 0)),
    ),
    (
        "wdiverse",
        [3, Known([0, 1, 2, 0])],
        lambda xs: hard(sum(map(int.__ne__, xs, (0, 1, 2, 0))) >= 3),
    ),
    ("knapsack", [2, Known([2, -1, 0, 1])], lambda xs: hard(2 * xs[0] - xs[1] + xs[3] >= 2)),
    ("knapsackv", [3, [(0, 2, 2), (3, 0, 1)]], lambda xs: hard(xs[0] == 2 and xs[3] == 0)),
    (
        "clique",
        [1, Known([[1], [0, 2], [], [1]])],
        lambda xs: hard((xs[0] == 1) + (xs[1] != 1) + (xs[3] == 1) <= 1),
    ),
    (
        "smaxdp",
        [2, [(0, 1, 7), (1, 0, 0), (2, 2, 99), (3, 1, 4)]],
        lambda xs: max(2, 7 * (xs[0] == 1), 99 * (xs[2] == 2), 4 * (xs[3] == 1)),
    ),
    (
        "sregular",
        ["var", 3, 3, [0], [2], MOVES],
        lambda xs: 3 * min(sum(map(int.__ne__, xs, word)) for word, _ in paths(4)),
    ),
    ("sregular", ["edit", 3, 3, [0], [2], MOVES], lambda xs: 3 * min(edits(xs, w) for w in WORDS)),
    (
        "wregular",
        [3, [(0, 1)], [(2, 5)], PRICED],
        lambda xs: min((6 + price for word, price in paths(4) if word == xs), default=math.inf),
    ),
]


def spelled(item, bracketed):
    if not isinstance(item, list | tuple):
        return str(item)
    inside = " ".join(spelled(each, bracketed) for each in item)
    return f"[{inside}]" if bracketed else f"{len(item)} {inside}" if type(item) is list else inside


def costs_in(path, text):
    path.write_text(text)
    result = holgura.solve(holgura.load(path, pytest.fail), goal="all")
    return {tuple(each.values.values()): each.valuation for each in result.solutions}


def wcsp_costs(folder, function):
    return costs_in(folder / "a.wcsp", f"p 4 3 1 {TOP}\n3 3 3 3\n4 {SCOPE} -1 {function}\n")


def cfn_costs(folder, keyword, parameters):
    function = f"{{scope [{SCOPE}] type {keyword} params {{{parameters}}}}}"
    return costs_in(folder / "a.cfn", f"{{{{p <{TOP}}} [3 3 3 3] {{f {function}}}}}")


def expected(cost):
    return {xs: cost(xs) for xs in product(range(3), repeat=4) if cost(xs) < TOP}


@pytest.mark.parametrize(("keyword", "parameters", "cost"), CASES)
def test_a_keyword_costs_what_its_definition_says(tmp_path, keyword, parameters, cost):
    plain, bracketed = (" ".join(spelled(x, each) for x in parameters) for each in (False, True))
    assert wcsp_costs(tmp_path, f"{keyword} {plain}") == expected(cost) != {}
    assert cfn_costs(tmp_path, keyword, bracketed) == expected(cost)


def test_keywords_that_the_formats_spell_differently(tmp_path):
    same = expected(lambda xs: 5 * sum(differences(xs)) // 2)
    assert wcsp_costs(tmp_path, "ssame 5 2 2 0 1 2 3") == same
    assert cfn_costs(tmp_path, "ssame", "cost: 5, vars1: [x0 1], vars2: [x2 x3]") == same
    packed = expected(lambda xs: hard(3 * (xs[0] == 2) + (xs[3] == 0) + 2 * (xs[3] == 1) >= 4))
    assert wcsp_costs(tmp_path, "knapsackp 4 1 2 3 0 0 2 0 1 1 2") == packed
    assert wcsp_costs(tmp_path, "gcc 2 0 1 1 1 2 3") == expected(
        lambda xs: hard(not any(misses(xs)))
    )


@pytest.mark.parametrize(
    ("keyword", "parameters", "message"),
    [
        ("sgcc", "lin 1 []", '"lin" is not one of var, dec, wdec'),
        ("knapsack", "1 [1 1]", "expected 4 entries but found 2"),
        ("wregular", "2 [[0 0]] [[2 0]] []", "there is no state 2"),
        ("wsum", "lin -1 == 2", "must be a penalty"),
        ("gcc", "[] [[0 3]]", "delta costs"),
        ("sregular", f"edit 1 {10**9} [0] [0] []", "the limit is"),
    ],
)
def test_a_faulty_parameter_is_named(tmp_path, keyword, parameters, message):
    with pytest.raises(holgura.FileError, match=f"line 1: .*{message}"):
        cfn_costs(tmp_path, keyword, parameters)
