"""Renaming, pasting, deleting and layout. No widgets are involved."""

import math
import sys
from collections import Counter
from dataclasses import replace
from itertools import combinations, pairwise
from statistics import mean

import pytest

from holgura import Constraint, Data, Definition, Model, Objective, Table, Variable
from holgura.base.errors import FormulaError
from holgura.editing import edits, layout
from holgura.editing.edits import Ref
from holgura.editing.references import Scopes
from holgura.editing.renaming import NAMED_SECTIONS, rename
from holgura.language.grounding import ground
from holgura.language.lattices.operators import OVERLOADABLE
from holgura.samples import list_samples

MODEL = Model(
    semiring="fuzzy",
    data=[Data("n", 3), Data("cost", [0.1, 0.2, 0.3], index=["1..n"])],
    definitions=[Definition("above", ["x"], "x > y")],
    variables=[
        Variable("x", "1..n"),
        Variable("y", "1..n"),
        Variable("q", "1..n", index=["1..n"]),
        Variable("colour", "{red, green}"),
    ],
    constraints=[
        Constraint("x + sum(x in 1..n)(q[x]) > x"),
        Constraint("above(q[i])", repeat="i in 1..n", penalty="cost[i]"),
        Constraint(table=Table(["x", "colour"], [[1, "red", 0.5]], "allowed")),
    ],
    objectives=[Objective("minimize", "x")],
    interest=["x"],
)


def meaning(model: Model) -> object:
    problem = ground(model)
    return (
        [each.domain.codes.pairs for each in problem.variables],
        [(each.term.op, each.term.low, each.scope, each.penalty) for each in problem.constraints],
        [repr(each.term) for each in problem.objectives],
        problem.interest,
    )


def test_renaming_rewrites_uses_but_not_indices_or_parameters():
    renamed = rename(MODEL, "variables", 0, "start time")
    assert renamed.constraints[0].formula == "'start time' + sum(x in 1..n)(q[x]) > 'start time'"
    assert renamed.constraints[2].table.scope == ("'start time'", "colour")
    assert renamed.definitions == MODEL.definitions
    assert rename(renamed, "variables", 0, "x") == MODEL


@pytest.mark.parametrize(
    "model", [MODEL, *(s.load() for s in list_samples() if "party" not in s.key)]
)
def test_renaming_everything_changes_no_meaning(model):
    renamed = model
    for section in NAMED_SECTIONS:
        for at in range(len(getattr(model, section))):
            # A definition named by a sign is that sign, so its name is part of its meaning.
            if getattr(model, section)[at].name not in OVERLOADABLE:
                renamed = rename(renamed, section, at, f"it's {section} {at}")
    assert meaning(renamed) == meaning(model)


@pytest.mark.parametrize(
    ("section", "at", "name", "cause"),
    [
        ("variables", 0, "y", "taken"),
        ("variables", 0, "red", "already a value"),
        ("data", 0, "red", "already a value"),
        ("variables", 0, "true", "meaning of its own"),
        ("variables", 0, "", "empty"),
        ("variables", 2, "i", "already an index"),
        ("definitions", 0, "abs", "built-in"),
    ],
)
def test_a_name_that_would_change_a_meaning_is_refused(section, at, name, cause):
    with pytest.raises(FormulaError, match=cause):
        rename(MODEL, section, at, name)


def test_a_scope_looks_through_definitions_and_past_indices():
    assert [Scopes(MODEL).of(each) for each in MODEL.constraints] == [(0, 2), (2, 1), (0, 3)]
    assert Scopes(MODEL).of(Constraint("y < (x +")) == (1, 0)


def test_deleting_a_variable_takes_its_constraints_and_its_interest():
    rest = edits.remove(MODEL, [Ref("variables", 0)])
    assert rest.constraints == MODEL.constraints[1:2]
    assert rest.interest == ()


def test_pasted_constraints_follow_the_pasted_variables():
    part = edits.extract(MODEL, [Ref("variables", 0), Ref("variables", 3)])
    pasted, refs = edits.paste(MODEL, part, (0, 0))
    assert refs == [Ref("variables", 4), Ref("variables", 5), Ref("constraints", 3)]
    assert pasted.constraints[3].table.scope == ("x1", "colour1")
    assert pasted.constraints[:3] == MODEL.constraints


def test_only_a_change_of_meaning_makes_another_problem():
    assert edits.same_problem(MODEL, replace(layout.arrange(MODEL), name="moved"))
    assert not edits.same_problem(MODEL, replace(MODEL, cut="0.5"))
    assert not edits.same_problem(Model(data=[Data("a", 1)]), Model(data=[Data("a", True)]))


@pytest.mark.parametrize(("size", "reach"), [(1, 0), (7, 0), (9, 1), (40, 12), (250, 3)])
def test_layout_is_repeatable_and_leaves_no_overlap(size, reach):
    pairs = [(a, b) for a in range(size) for b in range(a + 1, min(size, a + reach + 1))]
    model = Model(
        variables=[Variable(f"v{at}", "1..3") for at in range(size)],
        constraints=[Constraint("v0 > 1"), *(Constraint(f"v{a} != v{b}") for a, b in pairs)],
    )
    arranged = layout.complete_layout(model)
    spots = [each.position for each in (*arranged.variables, arranged.constraints[0])]
    for (x, y), (u, v) in combinations(spots, 2):
        assert abs(x - u) >= layout.NODE_WIDTH or abs(y - v) >= layout.NODE_HEIGHT
    assert layout.arrange(arranged) == arranged


@pytest.mark.parametrize("size", [30, 230])
def test_layout_keeps_a_chain_together_and_can_be_abandoned_in_every_round(size):
    model = Model(
        variables=[Variable(f"v{at}", "1..3") for at in range(size)],
        constraints=[Constraint(f"v{at} != v{at + 1}") for at in range(size - 1)],
    )
    callers = Counter()
    arranged = layout.arrange(model, lambda: callers.update([sys._getframe(1).f_code.co_name]))
    assert callers["by_stress" if size < 200 else "by_springs"] >= 50
    assert min(callers[name] for name in ("_spread", "update")) == size
    spots = [each.position for each in arranged.variables]
    linked, any_two = (
        mean(math.dist(*pair) for pair in pairs)
        for pairs in (pairwise(spots), combinations(spots, 2))
    )
    assert linked < any_two / 2
