from dataclasses import replace

import pytest

from holgura import Constraint, Data, Model, Objective, Variable, explain, solve
from holgura.explain import conflicts
from holgura.explain.counting import counting_argument


def week(*, off_first):
    domain = "{Off, Early, Late}" if off_first else "{Early, Late, Off}"
    return Model(
        variables=[Variable("duty", domain, index=["1..8", "1..7"])],
        constraints=[
            Constraint(
                "count(p in 1..8)(duty[p, d] = s) = 3",
                name="cover",
                repeat="d in 1..7, s in {Early, Late}",
            ),
            Constraint(
                "count(d in 1..7)(duty[p, d] != Off) <= 5", name="five days", repeat="p in 1..8"
            ),
        ],
    )


@pytest.mark.parametrize("off_first", [False, True])
def test_a_shortage_is_put_as_a_count(off_first):
    problem = explain.ground(week(off_first=off_first))
    argument = counting_argument(problem, explain.Budget())
    assert argument.words(problem) == (
        'In all 42 are needed ("cover"), and at most 40 are possible ("five days").'
    )


def test_a_shortage_that_the_search_leaves_open_is_found_by_counting(monkeypatch):
    model = week(off_first=True)
    rest = Constraint("duty[p, d] = Late -> duty[p, d + 1] != Early", repeat="p in 1..8, d in 1..6")
    problem = explain.ground(replace(model, constraints=[*model.constraints, rest]))
    solvable = explain.Budget.solvable

    def only_parts(budget, part):
        return None if len(part.constraints) == len(problem.constraints) else solvable(budget, part)

    monkeypatch.setattr(explain.Budget, "solvable", only_parts)
    monkeypatch.setattr(conflicts, "_FEW_CONSTRAINTS", 100)
    conflict = explain.why_not(problem).conflict
    assert (conflict.sources, conflict.argument.needed, conflict.minimal) == ([0, 1], 42, True)


@pytest.mark.parametrize(
    ("rule", "repeat", "counts"),
    [
        ("alldifferent(at)", "", (5, 4)),
        ("sum(i in 1..5 where at[i] = k)(size[i]) <= 10", "k in 1..4", (41, 40)),
    ],
)
def test_too_little_room_is_put_as_a_count(rule, repeat, counts):
    model = Model(
        data=[Data("size", [9, 9, 9, 9, 5])],
        variables=[Variable("at", "1..4", index=["1..5"])],
        constraints=[Constraint(rule, repeat=repeat)],
    )
    argument = explain.why_not(explain.ground(model)).conflict.argument
    assert (argument.needed, argument.available, argument.demands) == (*counts, ())


def test_a_conflict_that_is_no_count_has_no_argument():
    model = Model(
        variables=[Variable(name, "1..2") for name in "abc"],
        constraints=[Constraint(f"{x} != {y}") for x, y in ("ab", "bc", "ac")],
    )
    assert explain.why_not(explain.ground(model)).conflict.argument is None


@pytest.mark.parametrize(
    ("domain", "expected"),
    [("[0, inf)", {"finishing": 1.5, "assembly": 1}), ("0..50", {"assembly": 0, "finishing": 0})],
)
def test_binding_limits_say_what_one_more_unit_is_worth(domain, expected):
    """The best plan makes 2 doors and 6 windows. Whole ones gain nothing from one more hour."""
    limits = {"frames": "doors <= 4", "finishing": "2 * windows <= 12"}
    limits["assembly"] = "3 * doors + 2 * windows <= 18"
    model = Model(
        variables=[Variable("doors", domain), Variable("windows", domain)],
        constraints=[Constraint(formula, name=name) for name, formula in limits.items()],
        objectives=[Objective("maximize", "3 * doors + 5 * windows")],
    )
    problem = explain.ground(model)
    found = explain.binding_limits(problem, problem.assignment(solve(model).solutions[-1].values))
    assert {problem.label(each.constraint): each.worth for each in found} == expected
    assert not explain.binding_limits(problem, problem.assignment({"doors": 4, "windows": 3}))
