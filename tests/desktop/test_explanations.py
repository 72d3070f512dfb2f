"""The explaining panels, driven as a person drives them."""

import threading
from dataclasses import replace
from decimal import Decimal
from itertools import combinations

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest

from desktop.user import LEFT, PLAIN
from holgura import Constraint, Model, Variable
from holgura.editing.edits import Ref
from holgura_desktop.common.background import Worker
from holgura_desktop.explain.pin_table import AFTER, PIN

PLAN = Model(
    semiring="fuzzy",
    variables=[Variable(name, "1..3") for name in "xyz"],
    constraints=[
        Constraint("x < y", name="<b>order</b>"),
        Constraint("x >= 3", name="late", penalty=0.2),
        Constraint("z != y", name="apart"),
    ],
)
STRICT = replace(PLAN, cut=0.9)


def calm(user):
    user.wait(lambda: not user.window.runner.running)
    user.wait(lambda: not any(worker.busy for worker in user.window.findChildren(Worker)))
    return user.window.explanations


def ask(user, keys):
    user.press(keys)
    return calm(user)


def cards(panel):
    return [panel.cards.card(at) for at in range(panel.cards.count)]


def test_the_text_of_a_domain_with_many_gaps_is_cut_short(user):
    odd = Constraint("x in {2 * i + 1 | i in 0..499}")
    user.open(Model(variables=[Variable("x", "0..999")], constraints=[odd]))
    calm(user)
    text = user.canvas.marks.remaining[0][0]
    assert text.startswith("1, 3, 5")
    assert (len(text), text[-1]) == (400, "…")


def test_nodes_show_the_values_that_remain(user):
    user.open(PLAN)
    calm(user)
    assert user.canvas.marks.remaining == {0: {0: "1..2"}, 1: {0: "2..3"}}
    centre = user.canvas.diagram.nodes[Ref("variables", 0)].centre
    assert "leave only 1..2" in user.canvas.tip_at(centre)


def test_a_contradiction_shows_without_solving_and_goes_with_the_edit(user):
    user.open(PLAN)
    user.document.edit("Cut", STRICT)
    explanations = calm(user)
    assert user.canvas.marks.conflict.keys() == {0, 1}
    user.click(explanations.alarm)
    assert [card.title for card in cards(explanations.why.panel)] == ["<b>order</b>", "late"]
    assert explanations.why.panel.domains.text() == "Domains that take part: x, y in 1..3."
    user.document.history.undo()
    assert not explanations.alarm.isVisible()
    assert not user.canvas.marks.conflict


def test_a_conflict_that_takes_search_is_explained_after_solving(user):
    pigeons = Constraint("abs(p[i] - p[j]) > 0", repeat="i, j in 1..4 where i < j", name="alone")
    user.open(Model(variables=[Variable("p", "1..2", index=["1..4"])], constraints=[pigeons]))
    assert calm(user).diagnosis.problem is None
    user.solve()
    why = calm(user).why.panel
    assert why.summary.text().startswith("These 3 constraints cannot all be met")
    pairs = [f"abs(p[{i}] - p[{j}]) > 0" for i, j in ((2, 3), (2, 4), (3, 4))]
    assert [card.rule for card in cards(why)] == pairs
    assert user.canvas.marks.conflict == {0: {3, 4, 5}}


@pytest.mark.parametrize(
    ("repair", "valuation"),
    [
        ("Lower the cut to 0.8", "0.8"),
        ("Soften “late”", "0.9"),
        ("Soften “<b>order</b>”", "0.9"),
        ("Switch off “late”", "1"),
        ("Widen “y” to 1..4", "1"),
    ],
)
def test_a_repair_is_one_click_and_one_undo(user, repair, valuation):
    user.open(STRICT)
    before = user.model
    user.solve()
    user.click(calm(user).why.panel.repairs.buttons[repair])
    why = calm(user).why.panel
    assert user.verdict == f"Best possible: valuation {valuation}"
    assert why.headline.text() == f"Valuation {valuation}"
    user.document.history.undo()
    assert user.model == before
    assert repair in calm(user).why.panel.repairs.buttons


def test_the_valuation_is_explained_worst_first(user):
    user.open(PLAN)
    user.solve()
    why = ask(user, "Ctrl+Shift+W").why.panel
    worst, *rest = cards(why)
    assert (worst.title, worst.figure) == ("late", "0.8")
    assert worst.remark == "Off by 1: 2 is less than 3"
    assert worst.tag.startswith("Bottleneck")
    assert [card.severity for card in rest] == [None, None]
    why.cards.setFocus()
    why.cards.setCurrentIndex(why.cards.model().index(0, 0))
    user.press("Return")
    assert user.document.selection == (Ref("constraints", 1),)


def test_the_cut_is_dragged_on_its_curve(user):
    user.open(PLAN)
    cuts = ask(user, "Ctrl+Shift+X").cuts.panel
    curve, plot = cuts.curve, cuts.plot
    assert cuts.reading.text() == "6 solutions with no cut"
    start, end = (QPoint(round(plot.x_of(Decimal(cut))), 40) for cut in ("0.6", "0.79"))
    QTest.mousePress(plot, LEFT, PLAIN, start)
    QTest.mouseMove(plot, end)
    assert (cuts.reading.text(), user.model.cut) == ("2 solutions at the cut 0.8", None)
    QTest.mouseRelease(plot, LEFT, PLAIN, end)
    assert (user.model.cut, user.document.history.count()) == (Decimal("0.8"), 1)
    QTest.keyClick(plot, Qt.Key.Key_Left)
    assert user.model.cut == Decimal("0.6")
    assert calm(user).cuts.panel.curve is curve
    path = user.will_name(user.folder / "cuts.svg")
    user.click(cuts.export)
    assert "cut 0.6" in path.read_text(encoding="utf-8")


@pytest.mark.parametrize(("semiring", "cut", "best"), [("fuzzy", 0.6, 0.8), ("weighted", 0.4, 0.2)])
def test_the_cut_shades_and_lists_what_it_allows(user, semiring, cut, best):
    user.open(replace(PLAN, semiring=semiring, cut=cut))
    cuts = ask(user, "Ctrl+Shift+X").cuts.panel
    allowed = cuts.plot.allowed_area()
    assert allowed.left() < cuts.plot.x_of(Decimal(str(best))) < allowed.right()
    user.click(cuts.list)
    calm(user)
    assert (len(user.rows()), user.model.settings.goal) == (6, "best")


def pin(user, panel, row, text):
    panel.view.setFocus()
    panel.view.setCurrentIndex(panel.table.index(row, PIN))
    user.type(text)
    user.press("Return")


def test_what_if_keeps_the_pins_and_changes_little(user):
    user.open(PLAN)
    user.solve()
    panel = ask(user, "Ctrl+Shift+F").what_if.panel
    z = panel.table.before["z"]
    pin(user, panel, 0, "1")
    user.click(panel.go)
    calm(user)
    assert panel.outcome.text() == "1 value changes. From valuation 0.8 to valuation 0.6."
    assert [panel.table.index(row, AFTER).data() for row in range(3)] == ["1", "3", str(z)]
    assert user.canvas.overlay.values[0] == ["1"]
    user.click_row(0)
    calm(user)
    assert user.canvas.overlay.values[0] == ["2"]


def test_what_if_names_what_stands_in_the_way_of_a_pin(user):
    user.open(PLAN)
    user.solve()
    panel = ask(user, "Ctrl+Shift+F").what_if.panel
    pin(user, panel, 0, "7")
    assert (panel.table.pins, panel.outcome.text()) == ({}, '"x" cannot take the value 7')
    pin(user, panel, 0, "3")
    user.click(panel.go)
    calm(user)
    assert panel.outcome.text() == "No solution keeps these pins. In the way: “<b>order</b>”."


def test_escape_stops_a_what_if_search(user):
    pigeons = [f"p{at}" for at in range(16)]
    apart = [Constraint(f"crowded -> abs({a} - {b}) > 0") for a, b in combinations(pigeons, 2)]
    variables = [Variable("crowded", "bool"), *(Variable(name, "1..15") for name in pigeons)]
    user.open(Model(variables=variables, constraints=apart))
    user.solve("first")
    panel = ask(user, "Ctrl+Shift+F").what_if.panel
    pin(user, panel, 0, "true")
    user.click(panel.go)
    assert user.window.run_commands.stop.isEnabled()
    user.press("Esc")
    calm(user)
    assert panel.outcome.text().startswith("Stopped before a solution was found")
    assert not user.window.run_commands.stop.isEnabled()


def test_earlier_runs_are_compared_and_restored(user):
    user.open(PLAN)
    first = user.model
    user.solve()
    user.document.edit("Cut", replace(first, cut=0.9))
    user.solve()
    compare = ask(user, "Ctrl+Shift+M").compare.panel
    user.click(compare.only_differences)
    assert compare.table.lines[:2] == [("Valuation", "0.8", "—"), ("Cut", "none", "0.9")]
    user.click(compare.restore)
    assert user.model == first
    user.document.history.undo()
    assert user.model.cut == Decimal("0.9")


def test_two_solutions_of_one_run_stand_side_by_side(user):
    user.open(replace(PLAN, cut=0.8))
    user.solve("all")
    compare = ask(user, "Ctrl+Shift+M").compare.panel
    user.click(compare.keep)
    user.click_row(1)
    user.click(compare.only_differences)
    ((name, *values),) = compare.table.lines
    assert (name, sorted(values)) == ("z", ["1", "2"])


def test_every_panel_takes_real_variables(user):
    rules = [Constraint("x * x <= n"), Constraint("x >= 1.5", penalty=0.5)]
    variables = [Variable("x", "[0, 10]"), Variable("n", "1..2")]
    user.open(Model(semiring="fuzzy", variables=variables, constraints=rules))
    user.solve()
    assert "Off by ≈0.08579" in cards(ask(user, "Ctrl+Shift+W").why.panel)[0].remark
    assert ask(user, "Ctrl+Shift+X").cuts.panel.curve is None
    panel = ask(user, "Ctrl+Shift+F").what_if.panel
    pin(user, panel, 1, "1")
    user.click(panel.go)
    calm(user)
    assert ("n", "2", "1") in ask(user, "Ctrl+Shift+M").compare.panel.table.lines


def test_closing_ends_the_work_in_the_background(user):
    wide = Model(
        semiring="fuzzy",
        variables=[Variable("x", "0..9", index=["1..30"])],
        constraints=[Constraint("sum(x) = 100", penalty=0.01)],
    )
    user.open(wide)
    user.press("Ctrl+Shift+X")
    assert user.window.explanations.cuts.panel.worker.busy
    user.window.close()
    assert not [each for each in threading.enumerate() if each.name.startswith("holgura")]
