"""Each composite global against its plain definition, hard and soft, on every assignment."""

from itertools import combinations, product

import pytest

from holgura import Constraint, Model, ModelError, Variable, solve

SETUPS = [[0, 1, 0], [0, 0, 2], [1, 0, 0]]


def repeats(items):
    return len(items) - len(set(items))


def unanswered(own, theirs):
    return sum(not (1 <= v <= len(theirs) and theirs[v - 1] == at) for at, v in enumerate(own, 1))


def overload(bins, sizes, capacities):
    loads = (sum(s for b, s in zip(bins, sizes, strict=True) if b == at) for at in (1, 2, 3))
    return sum(max(0, load - limit) for load, limit in zip(loads, capacities, strict=True))


def clashes(machines, starts):
    def before(a, b):
        return starts[a] + 1 + SETUPS[a][b] <= starts[b]

    pairs = combinations(range(3), 2)
    return sum(machines[a] == machines[b] and not (before(a, b) or before(b, a)) for a, b in pairs)


def changes_to_precede(row):
    def in_order(word):
        return all(value != 1 or 3 in word[:at] for at, value in enumerate(word))

    words = filter(in_order, product((1, 2, 3), repeat=4))
    return min(sum(map(int.__ne__, word, row)) for word in words)


def is_subcircuit(row):
    visited = {at for at, value in enumerate(row, 1) if value != at}
    node, seen = min(visited, default=None), []
    while node in visited and node not in seen:
        seen.append(node)
        node = row[node - 1]
    return set(seen) == visited and node == min(visited, default=None)


VIOLATIONS = {
    "alldifferent_except([a, b, c, d], 1)": lambda *row: repeats([v for v in row if v != 1]),
    "alldifferent_except([9 * a, 9 * b, 9 * c], 9)": lambda *row: repeats(
        [v for v in row[:3] if v != 1]
    ),
    "count_distinct([a, b, c, d]) <= 1": lambda *row: len(set(row)) - 1,
    "count_distinct([9 * a, 9 * b, 9 * d]) <= 1": lambda a, b, _, d: len({a, b, d}) - 1,
    "inverse([a, b], [c, d])": lambda a, b, c, d: (
        unanswered((a, b), (c, d)) + unanswered((c, d), (a, b))
    ),
    "bin_packing([a, b, c, d], [2, 3, 4, 1], 4)": lambda *row: overload(row, (2, 3, 4, 1), [4] * 3),
    "bin_packing([a, b, c], 2, [2, 0, 5])": lambda *row: overload(row[:3], [2] * 3, (2, 0, 5)),
    "rectangles_apart([a, b], [c, d], 2, [1, 2])": lambda a, b, c, d: int(
        abs(a - b) < 2 and d - 1 < c < d + 2
    ),
    f"one_at_a_time([1, 1, d], [a, b, c], 1, {SETUPS})": lambda *row: clashes((1, 1, row[3]), row),
    "no_overlap([a, b], 2, [c > 1, d > 2])": lambda a, b, c, d: (
        max(0, 2 - abs(a - b)) * (c > 1 and d > 2)
    ),
    "value_precede([3, 1], [a, b, c, d])": lambda *row: changes_to_precede(row),
    "subcircuit([a, b, c + 1, d + 1])": lambda a, b, c, d: int(
        not is_subcircuit((a, b, c + 1, d + 1))
    ),
}


def listed(formula, penalty):
    model = Model(
        semiring="weighted",
        variables=[Variable(name, "1..3") for name in "abcd"],
        constraints=[Constraint(formula, penalty=penalty)],
    )
    return {
        tuple(each.values.values()): each.valuation for each in solve(model, goal="all").solutions
    }


@pytest.mark.parametrize("formula", VIOLATIONS)
def test_it_means_what_its_definition_says(formula):
    expected = {row: VIOLATIONS[formula](*row) for row in product((1, 2, 3), repeat=4)}
    assert listed(formula, 1) == expected
    assert set(listed(formula, None)) == {row for row in expected if not expected[row]}


def test_named_values_serve_as_indices_and_as_the_exception():
    model = Model(
        variables=[
            Variable("next", "{north, south, east}", index=["{north, south, east}"]),
            Variable("seat", "{none, left, right}", index=["1..3"]),
        ],
        constraints=[Constraint("subcircuit(next)"), Constraint("alldifferent_except(seat, none)")],
    )
    assert solve(model, goal="count").count == 6 * 13


@pytest.mark.parametrize(
    ("formula", "cause"),
    [
        ("value_precede([1, 1], [a, b])", "listed twice"),
        ("one_at_a_time([a], [b, c], 1)", "a machine for each of the 2 tasks"),
        ("one_at_a_time(1, [b, c], 1, [1, 2])", "expected 4 set-up times"),
        ("bin_packing([a, b], [1, 2, 3], 4)", "expected 2 sizes"),
    ],
)
def test_wrong_arguments_are_named(formula, cause):
    with pytest.raises(ModelError, match=cause):
        listed(formula, None)
