"""A draft against the evaluator run from scratch, and what it says in words."""

import random
from dataclasses import replace
from decimal import Decimal

import pytest

import holgura
from holgura import Constraint, HolguraError, Model, Variable, plan
from holgura.language.evaluation import evaluate
from holgura.plan import summary
from holgura.plan.draft import Draft
from plan.planned import KINDS, choices, planned, rota, shown, ward, with_plan, with_values


@pytest.mark.parametrize("kind", KINDS)
def test_edits_in_a_row_agree_with_valuing_from_scratch(kind):
    _, draft = shown(planned(kind))
    chance, problem, first = random.Random(1), draft.problem, draft
    for _ in range(12):
        head = chance.choice(draft.cells.heads)
        draft = draft.edited({head: chance.choice(draft.cells.choices(head, 200))})
        fresh = Draft(draft.cells, draft.plan)
        assert {at: c.level for at, c in draft.faults.items()} == {
            at: c.level for at, c in fresh.faults.items()
        }
        assert draft.valuation == evaluate.valuation(problem, draft.codes)
    assert draft.following(first.plan).valuation == first.valuation is not None


@pytest.mark.parametrize("name", ["team-formation", "bronstein", "car-diagnosis", "menu"])
def test_any_kind_of_value_is_kept_saved_and_checked(name, tmp_path):
    model = holgura.find_sample(name).load()
    result = holgura.solve(model, goal="best")
    holgura.save(plan.keep(model, result), tmp_path / "kept.holgura")
    checked = plan.check(holgura.load(tmp_path / "kept.holgura"))
    assert (checked.valuation, checked.empty) == (result.solutions[-1].valuation, ())


def test_of_all_solutions_the_best_is_kept():
    rule = Constraint("x = 2", penalty=1)
    model = Model(semiring="weighted", variables=[Variable("x", "1..3")], constraints=[rule])
    assert plan.keep(model, holgura.solve(model, goal="all")).plan.values == {("x",): 2}
    with pytest.raises(HolguraError, match="no solution to keep"):
        plan.keep(model, holgura.solve(model, goal="count"))


def test_a_broken_rule_is_named_with_its_cells_and_leaves_no_valuation():
    cells = {"duty[ada,2]": "night", "duty[ada,3]": "EARLY"}
    checked = plan.check(plan.edit(planned(ward), cells))
    assert checked.valuation is None
    fault = next(each for each in checked.broken if each.member == "n = ada, d = 2")
    assert (fault.rule, fault.text) == ("rest after a night", "ada, Day 2: night; Day 3: early")


def test_totals_add_up_and_say_how_many_got_their_choice():
    checked = plan.check(planned(ward))
    assert sum(total.level for total in checked.totals) == checked.valuation == 25
    wishes = plan.check(planned(choices)).totals[1]
    assert (wishes.level, wishes.text) == (Decimal(1), "3 got their first choice, 1 their second")


def test_a_shortage_is_told_in_figures_and_blames_no_cell():
    nobody = dict.fromkeys(planned(rota).plan.values, "off")
    presentation, draft = shown(with_values(rota(), nobody))
    text = summary.case_text(presentation.words, draft, draft.broken[0])
    assert text == "Cover — Mon 1 Feb, Day: has 0, and needs exactly 1"
    sheet = presentation.views[0].sheet(presentation.marks(draft))
    assert [
        row.text for row, boxes in zip(sheet.rows, sheet.boxes, strict=True) if boxes[0].mark & 1
    ] == ["Day", "Night"]


def test_the_plan_outlives_edits_to_the_data():
    kept = planned(rota).plan
    checked = plan.check(replace(rota(("Eve", "Di", "Cy", "Ana")), plan=kept))
    assert checked.valuation is None
    assert checked.empty == tuple(f"duty[Eve,2027-02-0{day}]" for day in range(1, 8))
    assert checked.text.endswith("7 planned cells no longer apply: Bo")
    assert plan.check(replace(rota(("Di", "Cy", "Bo", "Ana")), plan=kept)).valuation == 0


def test_a_value_that_a_cell_can_no_longer_take_is_left_over():
    model = with_plan(Model(variables=[Variable("x", "{red}")], constraints=[Constraint("x = x")]))
    for domain in ("{blue}", "1..3", "set of 1..2", "[0, 1]", "bool"):
        checked = plan.check(replace(model, variables=[Variable("x", domain)]))
        assert (checked.valuation, checked.empty, checked.left_over) == (None, ("x",), ("x",))


def test_options_are_ranked_by_what_they_break():
    presentation, draft = shown(planned(rota))
    view = presentation.views[0]
    box = next(
        row[0] for row in view.sheet(presentation.marks(draft)).boxes if row[0].text == "Day"
    )
    ranked = summary.ranked(draft, view.options(draft, box))
    assert [(option.text, len(effect.breaks)) for option, _, effect in ranked] == [
        ("day off", 1),
        ("Night", 2),
    ]
