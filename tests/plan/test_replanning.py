"""Replans against brute force, and with locks, absences and new rows."""

import random
from dataclasses import replace
from fractions import Fraction
from itertools import product

import pytest

from holgura import (
    Constraint,
    Data,
    HolguraError,
    Model,
    Objective,
    Plan,
    Variable,
    explain,
    plan,
    solve,
)
from holgura.editing.waivers import waive
from holgura.language.evaluation.evaluate import objective_values, valuation
from holgura.language.grounding import ground
from holgura.plan import replanning
from plan.planned import (
    choices,
    planned,
    project,
    rota,
    rounds,
    ticks,
    timetable,
    tour,
    ward,
    with_values,
)

# Long enough for each of these to be proved, so that no test depends on the machine's speed.
PROVED = {"time_limit": 120}


@pytest.mark.parametrize(
    "kind", ["weighted", "cut", "fuzzy", "probabilistic", "objective", "plain"]
)
def test_a_replan_is_the_best_trade_of_loss_and_changes(kind):
    for seed in range(4):
        chance = random.Random(seed)
        wishes = [
            Constraint(f"{a} + {chance.randint(0, 2)} = {b}", penalty=chance.choice([0.1, 0.3]))
            for a, b in ("ab", "bc", "cd", "da")
        ]
        model = Model(
            semiring={"cut": "weighted", "objective": "classical", "plain": "classical"}.get(
                kind, kind
            ),
            cut=1.2 if kind == "cut" else None,
            variables=[Variable(name, "0..3") for name in "abcd"],
            constraints=[
                Constraint("a != b and c != d"),
                *wishes * (kind not in ("objective", "plain")),
            ],
            objectives=[Objective("maximize", "b - 2 * c + d")] * (kind == "objective"),
        )
        old = [1, 1, chance.randint(0, 3), chance.randint(0, 3)]
        price = Fraction(3, 2) if kind == "objective" else Fraction(15, 100)
        kept = Plan({(n,): v for n, v in zip("abcd", old, strict=True)}, locked={("a",)})
        problem = ground(model)

        def total(codes, problem=problem, old=old, price=price):
            loss = problem.semiring.valuation_loss(valuation(problem, codes))
            changes = sum(a != b for a, b in zip(old, codes, strict=True))
            return loss - sum(objective_values(problem, codes)) + price * changes

        allowed = [
            c
            for c in product(range(4), repeat=4)
            if c[0] == 1 and valuation(problem, c) is not None
        ]
        found = plan.replan(replace(model, plan=kept), change_cost=float(price), **PROVED)
        new = tuple(found.model.plan.values.values())
        assert new in allowed
        assert total(new) == min(map(total, allowed))
        assert found.result.solutions[-1].valuation == plan.check(found.model).valuation


def busy_on(model, day):
    return next(
        key[1] for key, value in model.plan.values.items() if key[2] == day and value == "Night"
    )


def test_an_absence_is_mended_with_two_changes_and_the_past_stays():
    model = plan.lock(planned(rota), before="2027-02-04")
    who = busy_on(model, "2027-02-05")
    sick = plan.mark_unavailable(model, who.lower(), "2027-02-05")
    assert plan.check(sick).valuation is None
    found = plan.replan(sick, change_cost=100, **PROVED)
    assert [change.name[-11:-1] for change in found.changes] == ["2027-02-05"] * 2
    assert found.model.plan.values["duty", who, "2027-02-05"] == "off"
    assert found.model.plan.locked == model.plan.locked
    assert len(model.plan.locked) == 12
    assert plan.check(found.model).valuation is not None


def test_what_is_in_the_way_is_named_and_one_case_can_be_waived():
    model = planned(ward)
    who, day = next(key[1:] for key, value in model.plan.values.items() if value != "off")
    stuck = plan.mark_unavailable(plan.lock(model, who), who, day)
    found = plan.replan(stuck, **PROVED)
    assert (found.model, found.result.status) == (None, "infeasible")
    assert found.obstacle[0] == f"{who} is unavailable on Day {day}"
    assert found.obstacle[1].startswith(f"Locked: {who}, Day {day}")
    assert plan.check(waive(stuck, len(stuck.constraints) - 1, "")).valuation == 25


def test_new_rows_are_new_and_not_changes():
    grown = replace(rota(("Ana", "Bo", "Cy", "Di", "Eve")), plan=planned(rota).plan)
    found = plan.replan(grown, **PROVED)
    assert (found.changes, plan.check(found.model).valuation) == ((), 0)


@pytest.mark.parametrize(
    ("kind", "who", "span"),
    [
        (ticks, "ada", (1, 2)),
        (ticks, "bo", ()),
        (timetable, "Kim", (0, 3)),
        (timetable, "hall", (0, 5)),
        (project, "Mo", ("2027-02-01", "2027-02-02")),
        (rounds, "Red", ()),
    ],
)
def test_anyone_in_any_kind_of_plan_can_be_unavailable(kind, who, span):
    found = plan.replan(plan.mark_unavailable(planned(kind), who, *span), **PROVED)
    values = found.model.plan.values
    if kind is ticks:
        days = {str(day) for day in span or (1, 2, 3)}
        assert not any(
            on for (_, day, _, nurse), on in values.items() if nurse == who and day in days
        )
    elif who == "Kim":
        assert {values["period", "art"], values["period", "music"]} == {4, 5}
    elif kind is project:
        assert min(values["start", task] for task in ("Dig", "Fence", "Roof")) >= 2
    else:
        assert who not in [value for key, value in values.items() if key[0] in ("room", "round.by")]


def test_a_value_that_is_needed_cannot_be_unavailable():
    found = plan.replan(plan.mark_unavailable(planned(choices), "Kite"), **PROVED)
    assert "Places — Boat" in found.obstacle


def test_nothing_moves_into_the_locked_past():
    starts = {
        ("start", "Dig"): 0,
        ("start", "Pour"): 4,
        ("start", "Fence"): 7,
        ("start", "Roof"): 8,
    }
    model = plan.mark_unavailable(with_values(project(), starts), "Mo", "2027-02-10")
    assert plan.replan(model, change_cost=50, **PROVED).model.plan.values["start", "Fence"] < 7
    late = plan.replan(plan.lock(model, before="2027-02-10"), change_cost=50, **PROVED)
    assert late.model.plan.values["start", "Fence"] > 7


def test_a_total_follows_an_edit():
    edited = plan.edit(planned(tour), {"next[1]": 3, "next[3]": 2, "next[2]": 4, "next[4]": 1})
    assert (edited.plan.values["length",], plan.check(edited).broken) == (20, ())


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda m: plan.replan(replace(m, plan=None)), "no plan yet"),
        (lambda m: plan.replan(m, change_cost=-1), "must not be negative"),
        (lambda m: plan.lock(m, "Zed"), 'no cell or row "Zed"'),
        (lambda m: plan.lock(m, before="soon"), "which run from Mon 1 Feb to Sun 7 Feb"),
        (lambda m: plan.mark_unavailable(m, "Zed"), '"Zed" must name one of "Ana"'),
        (lambda m: plan.mark_unavailable(m, "Ana", "2027-03-01"), "covers no time"),
        (
            lambda m: plan.edit(m, {"duty[Ana,2027-02-01]": "Late"}),
            '"Late" is not among the choices',
        ),
    ],
)
def test_bad_input_is_refused(call, message):
    with pytest.raises(HolguraError, match=message):
        call(planned(rota))


def test_a_large_plan_is_mended_where_it_is_broken_without_searching_the_whole(monkeypatch):
    monkeypatch.setattr(replanning, "_MOST_SEARCHED_WHOLE", 0)
    monkeypatch.setattr(replanning, "_SECOND_REGION", 40)
    monkeypatch.setattr(replanning, "_FIRST_REGION", 4)
    for limit in ("PATIENCE_SECONDS", "_PART_SECONDS"):
        monkeypatch.setattr(replanning, limit, 60)
    model = Model(
        semiring="weighted",
        data=[Data("Nurse", formula="{a, b, c, d, e, f, g, h}"), Data("Day", formula="1..12")],
        variables=[Variable("duty", "{off, on}", index=["Nurse", "Day"])],
        constraints=[
            Constraint("duty[n, t] = off or duty[n, t + 1] = off", repeat="n in Nurse, t in 1..11"),
            Constraint("count(n in Nurse)(duty[n, t] = on) = 1", repeat="t in Day", penalty=100),
        ],
    )
    cells = product(enumerate("abcdefgh"), range(1, 13))
    turns = {("duty", n, str(day)): "on" if day % 8 == at else "off" for (at, n), day in cells}
    found = plan.replan(plan.mark_unavailable(with_values(model, turns), "f", 5))
    assert (len(found.changes), found.result.solutions[-1].valuation) == (2, 0)
    assert found.result.status == "satisfied"


def test_a_repair_waives_one_case_and_says_what_it_leads_to():
    stuck = plan.mark_unavailable(with_values(rota(("Ana", "Bo")), {}), "Ana", "2027-02-02")
    problem = ground(stuck)
    repairs = explain.find_repairs(problem, explain.why_not(problem).conflict)
    waivers = [each for each in repairs if each.kind == "waive" and each.enough]
    assert sorted(each.valuation for each in waivers) == [50, 50, 60]
    for waiver in waivers:
        assert solve(waiver.apply(stuck)).solutions[-1].valuation == waiver.valuation


def test_a_large_rota_is_mended_by_a_trade_that_keeps_its_cover(monkeypatch):
    """Everyone must work exactly half of the days, so nobody can simply stand in."""
    monkeypatch.setattr(replanning, "_MOST_SEARCHED_WHOLE", 0)
    monkeypatch.setattr(replanning, "_FIRST_REGION", 8)
    people, days = range(1, 7), range(1, 9)
    model = Model(
        semiring="weighted",
        variables=[Variable("on", "0..1", index=["1..6", "1..8"])],
        constraints=[
            Constraint("sum(d in 1..8)(on[p, d]) <= 4", repeat="p in 1..6"),
            Constraint("sum(p in 1..6)(on[p, d]) >= 3", repeat="d in 1..8", penalty=100),
            Constraint("on[1, 2] = 0"),
        ],
        plan=Plan({("on", str(p), str(d)): (p + d) % 2 for p in people for d in days}),
    )
    locked = model.plan.with_locks(("on", "2", str(d)) for d in days)
    found = plan.replan(replace(model, plan=locked), change_cost=1)
    assert (plan.check(found.model).valuation, len(found.changes)) == (0, 4)
    assert not any(change.name.startswith("on[2,") for change in found.changes)
