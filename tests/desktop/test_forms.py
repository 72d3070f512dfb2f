import re
from dataclasses import fields, replace
from decimal import Decimal
from itertools import product
from operator import eq, ge, gt, le, lt, ne

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication

import holgura
from holgura import Constraint, Data, Model, Settings, Table, Variable
from holgura.editing.edits import SECTIONS, Ref
from holgura.editing.kinds.catalogue import BUILT_IN
from holgura.language.expansion.functions import FUNCTIONS
from holgura.language.syntax.tokens import KEYWORDS
from holgura.samples import list_samples

UNREAD = ("name", "position", "description")
PAIR = Model(
    semiring="fuzzy",
    variables=[Variable("a", "1..3", position=(0, 0)), Variable("b", "1..3", position=(300, 0))],
)


def with_constraints(*constraints: Constraint) -> Model:
    return replace(PAIR, constraints=constraints)


@pytest.mark.parametrize("ends", ["ab", "ba"])
def test_each_comparison_is_solved_in_the_direction_drawn(user, ends):
    user.open(replace(PAIR, settings=Settings(goal="all")))
    user.drag(*map(user.pixel, ends))
    for sign, holds in {"=": eq, "!=": ne, "<": lt, "<=": le, ">": gt, ">=": ge}.items():
        user.choose_from_list(user.form.rule.editor.fields["relation"], sign)
        user.solve()
        pairs = product("123", repeat=2)
        expected = {(a, b) for a, b in pairs if (holds(a, b) if ends == "ab" else holds(b, a))}
        assert {(a, b) for _, a, b in user.rows()} == expected


def test_looking_through_the_kinds_loses_nothing(user):
    user.open(with_constraints(Constraint("abs(a - b) >= 2", penalty=0.25)))
    before = user.model
    user.select("constraints", 0)
    for key in (*(kind.key for kind in BUILT_IN), "table", "formula", "distance"):
        user.choose(user.form.rule.kind, key)
        assert user.form.rule.editor.isVisible()
    assert user.model == before


def pattern_of(item):
    """An item but for its names and numbers, and the lengths of its lists."""
    words = {*KEYWORDS, *FUNCTIONS, "bool", "set", "None", "True", "False"}
    texts = [repr(getattr(item, each.name)) for each in fields(item) if each.name not in UNREAD]
    pattern = re.sub(r"\w+", lambda word: word[0] if word[0] in words else "x", "|".join(texts))
    return type(item), re.sub(r"(, [^,|]+|, [(\[][^()\[\]]*[)\]])\1+", r"\1", pattern)


def test_showing_any_item_of_any_sample_leaves_the_model_alone(user):
    user.window.setUpdatesEnabled(False)
    shown = set()
    for sample in list_samples():
        user.window.storage.open(sample.path, as_copy=True)
        user.settle()
        for section in SECTIONS:
            for at, item in enumerate(getattr(user.model, section)):
                if (pattern := pattern_of(item)) not in shown:
                    shown.add(pattern)
                    user.document.select([Ref(section, at)])
                    assert user.form.ref == (section, at)
        assert not user.window.checker.findings.errors
        assert not user.document.history.count()


def test_a_fault_shows_at_its_field_and_the_model_still_saves(user):
    path = user.open(with_constraints(Constraint("1 <= a <= b", penalty=0.5)))
    user.select("constraints", 0)
    user.fill(user.form.rule.editor, "a < bb + 1")
    user.settle()
    assert user.form.fault_text("formula").startswith('Unknown name "bb"')
    assert user.form.rule.editor.highlighter.fault == (4, 6)
    user.press("Ctrl+S")
    assert holgura.load(path).constraints[0].formula == "a < bb + 1"

    user.fill(user.form.rule.editor, "a < b")
    user.fill(user.form.field("penalty"), "7")
    user.settle()
    assert not user.form.fault_text("formula")
    assert "at most 1" in user.form.fault_text("penalty")


def test_solving_a_faulty_model_selects_the_fault(user):
    user.open(replace(PAIR, variables=[PAIR.variables[0], Variable("b", "5..1")]))
    user.solve()
    assert "5..1 is empty" in user.window.shell.banners.messages["solve"]
    assert user.document.selection == (Ref("variables", 1),)
    assert "is empty" in user.form.fault_text("domain")


def test_the_formula_field_completes_names(user):
    user.open(replace(with_constraints(Constraint("")), data=[Data("capacity", 3)]))
    user.select("constraints", 0)
    user.form.rule.editor.setFocus()
    user.type("a < cap")
    user.press("Return")
    assert user.model.constraints[0].formula == "a < capacity"


def test_an_operand_can_be_picked_from_a_list(user):
    user.open(with_constraints(Constraint("a < 2")))
    user.select("constraints", 0)
    user.form.rule.editor.fields["b"].setFocus()
    for key in ("Down", "Down", "Return"):
        user.press(key)
    assert user.model.constraints[0].formula == "a < b"


def test_a_name_passed_while_typing_captures_nothing(user):
    user.open(with_constraints(Constraint("a < b"), Constraint("a < bi")))
    user.select("variables", 0)
    user.fill(user.form.field("name"), "b")
    assert "taken" in user.form.fault_text("name")
    user.type("ig")
    assert [each.formula for each in user.model.constraints] == ["big < b", "big < bi"]
    user.press("Ctrl+Z")
    assert user.form.field("name").text() == "a"
    assert not user.document.modified


def test_named_and_truth_domains(user):
    user.open(PAIR)
    user.select("variables", 0)
    user.choose(user.form.field("domain").kind, "list")
    user.fill(user.form.field("domain").listed, "dark red, blue")
    user.select("variables", 1)
    user.choose(user.form.field("domain").kind, "truth")
    user.solve("all")
    user.click_heading(1)
    assert [row[1] for row in user.rows()] == ["blue", "blue", "dark red", "dark red"]
    assert {row[2] for row in user.rows()} == {"true", "false"}


def test_a_table_takes_a_paste_from_a_spreadsheet(user):
    user.open(with_constraints(Constraint("a != b")))
    user.select("constraints", 0)
    user.choose(user.form.rule.kind, "table")
    editor = user.form.rule.editor
    editor.grid.setFocus()
    QGuiApplication.clipboard().setText("a\tb\tLevel\r\n1\t2\t0,5\r\n3\t 1\tAllowed\r\n2\t2\t1\r\n")
    user.press("Ctrl+V")
    user.fill(editor.default, "forbidden")
    editor.grid.setFocus()
    editor.grid.setCurrentIndex(editor.grid.model().index(2, 0))
    user.press("Ctrl+Del")
    user.solve("all")
    assert sorted(user.rows()) == [["0.5", "1", "2"], ["1", "3", "1"]]

    QGuiApplication.clipboard().setText("1\t2\t3\t4")
    editor.grid.setFocus()
    user.press("Ctrl+V")
    assert "4 columns" in user.form.fault_text("formula")
    user.click(editor.fill)
    assert len(user.model.constraints[0].table.rows) == 9


def test_table_columns_follow_their_variables(user):
    user.open(with_constraints(Constraint(table=Table(["a", "b"], [[1, 2, 0.5]]))))
    user.select("constraints", 0)
    user.fill(user.form.rule.editor.scope, "b, a")
    assert user.model.constraints[0].table == Table(["b", "a"], [[2, 1, 0.5]])


def test_a_cell_still_being_typed_in_is_saved(user):
    path = user.open(replace(PAIR, data=[Data("t", [[1, 2]])]))
    user.select("data", 0)
    grid = user.form.field("table")
    grid.setFocus()
    grid.setCurrentIndex(grid.model().index(0, 2))
    user.type("34")
    user.press("Ctrl+S")
    assert holgura.load(path).data[0].value == ((1, 2, 34),)


def test_a_gap_in_pasted_data_keeps_its_place_and_is_a_fault(user):
    user.open(replace(PAIR, data=[Data("t", [], index=["0..2"])]))
    user.press("F8")
    grid = user.form.field("list")
    grid.setFocus()
    QGuiApplication.clipboard().setText("5\n\n7\n\n")
    user.press("Ctrl+V")
    user.settle()
    assert user.model.data[0].value == (5, None, 7)
    assert user.form.fault_text("list")
    assert grid.model().headerData(0, Qt.Orientation.Vertical) == "0"
    user.fill_cell(grid, 1, 0, "6")
    user.settle()
    assert not user.window.edit_commands.faults.isVisible()


def test_a_comma_that_could_separate_thousands_is_not_guessed_at(user):
    user.open(replace(PAIR, semiring="weighted"))
    user.fill(user.window.toolbar.cut, "1,500")
    user.solve()
    assert user.window.runner.run is None
    assert "1500 or 1.500" in user.window.toolbar.cut_fault.text()


def test_a_family_takes_its_penalties_from_data(user):
    user.open(replace(with_constraints(Constraint("a = b", penalty=0.1)), cut="0.5"))
    user.press("Ctrl+5")
    user.type("weight")
    user.choose(user.form.field("holds"), "list")
    user.fill_cell(user.form.field("list"), 0, 0, "0.1")
    user.fill_cell(user.form.field("list"), 1, 0, "0.25")
    user.select("constraints", 0)
    user.fill(user.form.field("repeat"), "i in 1..2")
    user.fill(user.form.rule.editor.fields["b"], "i")
    user.fill(user.form.field("penalty"), "weight[i]")
    user.choose(user.form.field("propagation"), "bounds")
    user.settle()
    assert user.form.tolerance.text().startswith("May be off by 2 to 5")
    assert user.model.constraints[0].propagation == "bounds"
    user.solve()
    assert user.rows()[0][:2] == ["0.9", "2"]


def test_a_definition_becomes_a_kind(user):
    user.open(PAIR)
    user.press("Ctrl+6")
    user.type("follows")
    user.fill(user.form.field("formula"), "a = b + 2")
    user.drag(user.pixel("b"), user.pixel("a"))
    user.choose(user.form.rule.kind, "call follows")
    user.solve("all")
    assert user.rows() == [["1", "1", "3"]]


def test_objectives_count_in_their_order(user):
    user.open(with_constraints(Constraint("a != b")))
    for name in "ab":
        user.pick(name)
        user.press("Ctrl+4")
        user.choose(user.form.field("sense"), "maximize")
    user.solve()
    assert user.rows()[0][3:] == ["3", "2"]
    user.click(user.form.earlier)
    user.solve()
    assert user.rows()[0][3:] == ["2", "3"]


def test_variables_of_interest_are_listed_once(user):
    user.open(with_constraints(Constraint("a < b")))
    user.pick("a")
    user.click(user.form.field("interest"))
    user.solve("all")
    assert sorted(user.rows()) == [["1", "1"], ["1", "2"]]


def test_many_penalties_at_once(user):
    table = Constraint(table=Table(["a"], [], "allowed"))
    user.open(with_constraints(Constraint("a < b"), Constraint("a > b", penalty=0.5), table))
    user.select("constraints", 0, 1, 2)
    user.fill(user.form.field("penalty"), "0,2")
    assert [each.penalty for each in user.model.constraints] == [Decimal("0.2")] * 2 + [None]
    user.press("Ctrl+Z")
    assert [each.penalty for each in user.model.constraints] == [None, Decimal("0.5"), None]


@pytest.mark.parametrize("cut", ["0.125", "0,125"])
def test_numbers_are_never_rounded(user, cut):
    path = user.open(PAIR)
    user.fill(user.window.toolbar.cut, cut)
    user.window.shell.show_dock("options")
    user.window.forms.options.reveal("cut_precision")
    user.fill(user.window.forms.options.field("cut_precision"), "1e-9")
    user.press("Ctrl+S")
    user.press("Ctrl+N")
    user.window.storage.open(path)
    assert (user.model.cut, user.model.settings.cut_precision) == (
        Decimal("0.125"),
        Decimal("1e-9"),
    )
    assert user.window.toolbar.cut.text() == "0.125"
    assert Decimal(user.window.forms.options.field("cut_precision").text()) == Decimal("1e-9")


def test_solve_refuses_a_setting_that_the_model_does_not_hold(user):
    user.open(PAIR)
    user.fill(user.window.toolbar.cut, "0.8x")
    user.solve()
    assert user.window.runner.run is None
    assert "not a number" in user.window.toolbar.cut_fault.text()

    user.fill(user.window.toolbar.cut, "0.8")
    user.window.shell.show_dock("options")
    user.fill(user.window.forms.options.field("time_limit"), "-1")
    user.window.forms.options.reveal("newton")
    user.solve()
    assert user.window.forms.options.field("time_limit").hasFocus()
    assert user.window.runner.run is None
    assert "seconds" in user.window.forms.options.fault_text("time_limit")


def test_undoing_an_addition_hands_the_keyboard_to_the_canvas(user):
    user.press("Ctrl+1")
    user.press("Ctrl+Z")
    assert user.canvas.hasFocus()
    user.press("Ctrl+F")
    user.press("Ctrl+Shift+Z")
    assert len(user.model.variables) == 1


def test_an_objective_on_nothing_is_ready_to_be_typed(user):
    user.open(PAIR)
    user.press("Ctrl+4")
    user.type("2 * a")
    assert user.model.objectives[0].formula == "2 * a"
