"""What a newcomer or a teacher reaches for first: samples, the manual, Undo and the View menu."""

from dataclasses import replace
from itertools import combinations

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QImage
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QLabel, QStyle, QToolButton

from desktop.test_presentation import contrast
from holgura import Constraint, Model, Variable, find_sample
from holgura.editing.domains import DomainParts, both_ends, write_domain
from holgura_desktop.common.text_size import apply_text_size
from holgura_desktop.common.theme import apply_theme, colours
from holgura_desktop.common.widgets import button
from holgura_desktop.common.wrapped_list import WrappedList
from holgura_desktop.forms.formula_fields import PickField
from holgura_desktop.help.pages import manual_pages, search
from holgura_desktop.start.gallery import SampleCard
from holgura_desktop.start.result_pictures import result_of

PAIR = Model(
    semiring="fuzzy",
    variables=[Variable("x", "1..3"), Variable("y", "1..3", index=["1..2", "1..2"])],
    constraints=[Constraint("x < y[1, 1]", penalty=0.1)],
)


def test_the_cards_never_lie_in_a_heap(user):
    user.window.show_start_page()
    cards = user.window.start_page.findChildren(SampleCard)
    user.window.start_page.grab()
    assert len(cards) > 20
    assert not any(a.geometry().intersects(b.geometry()) for a, b in combinations(cards, 2))


def test_keys_typed_ahead_follow_the_focus_and_an_empty_field_is_called_that(user):
    variables = [Variable("ana", "1..3"), Variable("ben", "1..3")]
    user.open(Model(variables=variables, constraints=[Constraint("ana < ben")]))
    user.select("constraints", 0)
    first, second = user.form.findChildren(PickField)[:2]
    second.setFocus()
    second.selectAll()
    QTest.keyClick(first.suggestions.popup(), Qt.Key.Key_Backspace)
    assert (first.text(), second.text()) == ("ana", "")
    user.solve()
    message = user.window.shell.banners.messages["solve"]
    assert message == "Cannot solve. Constraint 1: A field is still empty"


def test_a_card_shows_what_its_sample_gives():
    board = result_of(find_sample("four-queens"), lambda: None).chart
    spots = [(r, c) for r, row in enumerate(board.boxes) for c, box in enumerate(row) if box.text]
    assert [each.text for each in board.columns] == ["A", "B", "C", "D"]
    assert spots in (
        [(0, 1), (1, 3), (2, 0), (3, 2)],
        [(0, 2), (1, 0), (2, 3), (3, 1)],
    )
    assert result_of(find_sample("menu"), lambda: None).values[0].startswith("starter = ")


def test_the_manual_is_searched_as_a_whole_with_the_users_pages_first(user):
    pages = manual_pages()
    kinds = [page.for_programmers for page in pages]
    assert kinds == sorted(kinds)
    assert len({hit.page for hit in search(pages, "PROPAGATION")}) > 3
    user.window.show_start_page()
    user.window.start_page.tutorial.click()
    manual = user.window.help.manual
    assert manual.shown.path.name == "tutorial.md"
    manual.search.setText("explorer cut")
    manual.search.returnPressed.emit()
    assert manual.shown.path.name == "explanations.md"
    assert manual.page.textCursor().block().text() == "Cut explorer"


def test_undo_names_its_step(user):
    user.open(PAIR)
    edit = user.window.edit_commands
    user.select("constraints", 0)
    user.fill(user.form.field("penalty"), "0.2")
    assert edit.undo.text() == "&Undo: Change “Penalty”"
    user.press("Ctrl+Z")
    assert (edit.undo.text(), edit.redo.text()) == ("&Undo", "&Redo: Change “Penalty”")
    assert user.window.statusBar().currentMessage() == "Undone: Change “Penalty”"


def test_the_layout_is_reset(user):
    shell = user.window.shell
    user.settle()
    before = {key: (dock.isVisible(), dock.size()) for key, dock in shell.docks.items()}
    shell.docks["outline"].close()
    shell.show_dock("options")
    shell.workbench.addDockWidget(Qt.DockWidgetArea.LeftDockWidgetArea, shell.docks["solutions"])
    user.settle()
    shell.reset_layout.trigger()
    user.settle()
    for key in ("outline", "form", "solutions"):
        assert shell.docks[key].isVisible()
        assert abs(shell.docks[key].width() - before[key][1].width()) < 30
    assert not shell.docks["options"].isVisible()


def icon_widths(window):
    buttons = (
        window.toolbar,
        window.start_page.new,
        window.results.solutions.findChild(QToolButton),
        window.explanations.alarm,
    )
    small = QStyle.PixelMetric.PM_SmallIconSize
    return [
        *(each.iconSize().width() for each in buttons),
        *(
            each.style().pixelMetric(small)
            for each in (window.shell.menus["file"], window.outline.tree)
        ),
    ]


def test_the_text_grows_at_once_everywhere_and_is_remembered(user):
    user.open(PAIR)
    window = user.window
    watched = (window.outline.tree, window.toolbar.cut, window.results.solutions.verdict)
    before = [each.font().pointSizeF() for each in watched]
    icons = icon_widths(window)
    try:
        user.press("Alt+3")
        assert icon_widths(window) == [1.5 * each for each in icons]
        assert button("", "", print, "plus").iconSize().width() == 24
        assert [each.font().pointSizeF() for each in watched] == [1.5 * each for each in before]
        assert window.preferences.text_size == 150
    finally:
        apply_text_size(100)
    assert [each.font().pointSizeF() for each in watched] == before
    assert icon_widths(window) == icons


def test_a_dark_window_has_edges_and_exports_on_white(user):
    user.open(PAIR)
    apply_theme("dark")
    user.settle()
    field = user.window.outline.search
    assert not field.hasFocus()
    edge = field.grab().toImage().pixelColor(field.width() // 2, 0)
    assert contrast(edge, QApplication.palette().window().color()) >= 2.5
    for background in ("#ffffff", colours().paper):
        path = user.will_name(user.folder / "canvas.png")
        user.window.canvas_commands.export.trigger()
        assert QImage(str(path)).pixelColor(1, 1).name() == background
        user.window.export_picture.on_white.trigger()


@pytest.mark.parametrize(
    ("parts", "text"),
    [
        (DomainParts("list", "1 to 8"), "{1..8}"),
        (DomainParts("list", "0, de 3 a 5, -9 TO -7, 10…12"), "{0, 3..5, -9..-7, 10..12}"),
        (DomainParts("list", "a to b, 9-17"), "{'a to b', '9-17'}"),
        (DomainParts("set", "1 to 4"), "set of 1..4"),
    ],
)
def test_a_range_may_be_written_in_words(parts, text):
    assert write_domain(parts) == text


@pytest.mark.parametrize(
    ("text", "ends"),
    [
        ("de -3 a -1", ("-3", "-1")),
        ("1..n + 1", ("1", "n + 1")),
        ("0,5 to 2.5", ("0,5", "2.5")),
        ("a to b", ("a", "b")),
        ("2 * a + 1", None),
        ("max(1..n)", None),
        ("1 to", None),
    ],
)
def test_a_whole_range_is_told_from_one_end(text, ends):
    assert both_ends(text) == ends


def test_a_whole_range_in_one_end_fills_both(user):
    user.open(PAIR)
    user.select("variables", 0)
    field = user.form.field("domain")
    for end, text, low, high in ((field.low, "1 to 80", "1", "80"), (field.high, "2..5", "2", "5")):
        user.fill(end, text)
        assert (end.text(), user.model.variables[0].domain) == (text, f"{low}..{high}")
        user.press("Tab")
        assert (field.low.text(), field.high.text()) == (low, high)


def test_a_wrapped_list_has_room_for_its_last_words(qtbot):
    text = "Nobody works more than five days in a row, whatever the shift may be"
    qtbot.addWidget(listed := WrappedList())
    listed.setSpacing(2)
    listed.addItems(["Runs"] * 30)
    listed.show()
    metrics = listed.fontMetrics()
    for width in range(40):
        listed.resize(metrics.horizontalAdvance(text) + width, 200)
        for words in ("Runs", f"Runs\n{text}"):
            listed.item(0).setText(words)
            QApplication.processEvents()
            box = listed.visualItemRect(listed.item(0))
        lines = 2 + (metrics.horizontalAdvance(text) > box.width() - 6)
        assert box.right() < listed.viewport().width()
        assert box.height() >= lines * metrics.height()


def test_the_forms_tell_their_indices_apart(user):
    user.open(replace(PAIR, constraints=[Constraint("alldifferent([x, y[1, 1], y[1, 2]])")]))
    user.select("variables", 1)
    shown = {each.text() for each in user.form.findChildren(QLabel) if each.isVisible()}
    assert {"First index", "Second index"} <= shown
    user.select("constraints", 0)
    each, repeat = user.form.rule.editor.fields["each"], user.form.field("repeat")
    assert each.placeholderText() != repeat.placeholderText()
    user.choose(user.form.rule.kind, "member")
    user.fill(user.form.rule.editor.fields["values"], "1 to 2, 9")
    assert user.model.constraints[0].formula == "x in {1..2, 9}"


def test_typing_goes_into_the_first_empty_field_of_a_new_constraint(user):
    user.open(Model(variables=[Variable("x", "1..3"), Variable("y", "1..3")]))
    user.press("Ctrl+3")
    user.type("x")
    assert user.model.constraints[0].formula.startswith("x ")
