import gc
import threading
from types import SimpleNamespace

import pytest
from PySide6.QtCore import QObject, Qt
from PySide6.QtGui import QColor, QTextCursor, QTextDocumentFragment
from PySide6.QtWidgets import (
    QAbstractButton,
    QApplication,
    QComboBox,
    QLabel,
    QLineEdit,
    QPlainTextEdit,
    QTabBar,
)

import holgura
from desktop.user import read_csv
from holgura import Constraint, Model, Variable
from holgura.editing.edits import SECTIONS, Ref
from holgura.language.syntax.tokens import quote_name
from holgura.samples import find_sample
from holgura_desktop.common import background
from holgura_desktop.common.background import GuiThreadCollector, Pulse, Worker, give_way, hold_jobs
from holgura_desktop.common.panel import Deferred
from holgura_desktop.common.theme import apply_theme, colours
from holgura_desktop.explain.pin_table import PIN
from holgura_desktop.help.about import Licences
from holgura_desktop.main_window import MainWindow


def contrast(first: QColor | str, second: QColor | str) -> float:
    """The ratio that the Web Content Accessibility Guidelines define."""

    def luminance(colour: QColor) -> float:
        parts = colour.getRgbF()[:3]
        r, g, b = (c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in parts)
        return 0.2126 * r + 0.7152 * g + 0.0722 * b

    low, high = sorted(luminance(QColor(each)) + 0.05 for each in (first, second))
    return high / low


@pytest.mark.parametrize("name", ["light", "dark"])
def test_canvas_plots_and_manual_follow_the_theme(user, name):
    user.open(find_sample("sum-and-order").load())
    user.solve()
    user.press("F1")
    apply_theme(name)
    user.settle()
    theme, window = colours(), user.window
    assert theme.dark == (name == "dark")
    for widget in (user.canvas, window.results.progress.plots(), window.help.manual.page):
        assert widget.grab().toImage().pixelColor(3, 3).name() == theme.paper
    for ink in (theme.ink, theme.muted, theme.accent, theme.error, theme.keyword, theme.number):
        assert min(contrast(ink, theme.paper), contrast(ink, theme.node)) >= 4.5
    assert window.results.solutions.verdict.palette().windowText().color().name() == theme.ink
    assert "Double-click" in window.help.manual.page.toPlainText()


@pytest.mark.parametrize("name", ["<b>x</b>", "=1+1", 'a,"b"', "R&D"])
def test_names_are_shown_as_typed(user, name):
    user.open(Model(variables=[Variable("v", "1..2")], constraints=[Constraint("v > 1")]))
    user.select("variables", 0)
    user.fill(user.form.field("name"), name)
    user.select("constraints", 0)
    user.solve()
    assert user.model.constraints[0].formula == f"{quote_name(name)} > 1"
    assert user.canvas.diagram.nodes[Ref("variables", 0)].title == name
    assert user.window.outline.tree.headings["variables"].child(0).text(0) == f"{name}: 1..2"
    assert read_csv(user.export())[0][0] == ("'=1+1" if name == "=1+1" else name)
    table, across = user.window.results.solutions.table, Qt.Orientation.Horizontal
    assert table.headerData(1, across) == name
    node = user.canvas.diagram.nodes[Ref("variables", 0)]
    for tip in (
        user.canvas.tip_at(node.centre),
        table.headerData(1, across, Qt.ItemDataRole.ToolTipRole),
    ):
        assert name in QTextDocumentFragment.fromHtml(tip).toPlainText()
    user.make_every_panel()
    showing = [each for each in user.window.findChildren(QLabel) if name in each.text()]
    assert {each.textFormat() for each in showing} == {Qt.TextFormat.PlainText}


def test_every_control_has_a_tooltip_and_every_form_fits_a_small_screen(user):
    user.open(find_sample("exam-timetable").load())
    user.window.shell.show_dock("options")
    user.make_every_panel()
    for section in SECTIONS:
        for at in range(len(getattr(user.model, section))):
            user.document.select([Ref(section, at)])
            user.settle()
            assert not user.window.forms.inspector.horizontalScrollBar().maximum()
            for kind in (QAbstractButton, QComboBox, QLineEdit, QPlainTextEdit):
                for control in user.window.findChildren(kind):
                    if control.isVisible() and control.focusPolicy() & Qt.FocusPolicy.TabFocus:
                        assert control.toolTip() or control.parent().toolTip(), control
    least = user.window.minimumSizeHint()
    assert least.width() <= 1366
    assert least.height() <= 700


def test_tab_walks_a_form_from_top_to_bottom(user):
    user.open(Model(variables=[Variable("v", "1..2")], constraints=[Constraint("v > 1")]))
    user.select("constraints", 0)
    user.press("F2")
    for field in (*user.form.rule.editor.fields.values(), user.form.field("strength")):
        user.press("Tab")
        assert field.hasFocus()


def test_garbage_made_while_a_worker_allocates_is_collected_on_the_gui_thread(user):
    collector, collected_on = GuiThreadCollector(user.window), []
    gc.collect(0)

    class Cycle(QObject):
        def __del__(self):
            collected_on.append(threading.current_thread())

    cycle = Cycle()
    cycle.itself = cycle
    del cycle
    kept = []
    Worker(user.window).submit(lambda _: [[] for _ in range(20_000)], kept.append)
    user.wait(lambda: kept)
    assert not gc.isenabled()
    collector.collect()
    assert collected_on == [threading.main_thread()]


def test_the_axes_keep_to_levels_and_leave_room_for_times(user):
    user.open(Model(semiring="fuzzy", variables=[Variable("x", "1..3")]))
    user.solve("first")
    chart = user.window.results.progress.plots().valuation
    assert chart.plot.viewRange()[1] == pytest.approx([0, 1], abs=0.06)
    assert user.window.results.progress.plots().effort.plot.viewRange()[1][1] >= 10
    axis = chart.axes["bottom"]
    for end in (0.0004, 0.0009, 0.0013, 0.07, 45):
        [(step, ticks)] = axis.tickValues(0, end, 180)
        assert len(ticks) >= 2
        assert 180 * step / end >= 60


def test_a_sample_shows_its_whole_description(user):
    user.open(find_sample("warehouses").load())
    notes = user.form.field("description")
    notes.moveCursor(QTextCursor.MoveOperation.End)
    user.settle()
    assert notes.verticalScrollBar().maximum() == 0
    assert notes.viewport().rect().contains(notes.cursorRect())


def test_the_pins_can_be_seen_on_a_dark_palette(user):
    user.open(Model(variables=[Variable("x", "1..3")]))
    user.solve("first")
    apply_theme("dark")
    user.press("Ctrl+Shift+F")
    panel = user.window.explanations.what_if.panel
    user.wait(lambda: panel.table.rowCount() == 1)
    cell = panel.view.viewport().grab(panel.view.visualRect(panel.table.index(0, PIN))).toImage()
    across = [cell.pixelColor(x, cell.height() // 2) for x in range(24)]
    assert max(contrast(colour, colours().paper) for colour in across) >= 2.5


def test_no_border_on_the_map_runs_under_a_third_country():
    model = find_sample("map-colouring").load()
    places = {each.name: complex(*each.position) for each in model.variables}
    for border in model.constraints:
        a, b = (places[name] for name in border.formula.split(" != "))
        path = [a + (b - a) * step / 50 for step in range(51)]
        others = set(places.values()) - {a, b}
        assert min(abs(point - other) for point in path for other in others) > 90, border.formula


def test_panels_keep_their_sizes_from_one_start_to_the_next(user):
    def widths(window):
        return [window.shell.docks[key].width() for key in ("outline", "form")]

    user.window.shell.workbench.resizeDocks(
        [user.window.shell.docks["outline"]], [180], Qt.Orientation.Horizontal
    )
    user.settle()
    left = widths(user.window)
    user.window.close()
    # A start that never gets past the welcome page must not lose the places either.
    for opens_a_model in (False, True):
        window = MainWindow(user.window.preferences)
        user.qtbot.addWidget(window)
        window.resize(user.window.size())
        window.show()
        if opens_a_model:
            window.storage.new()
            user.settle()
            assert widths(window) == left
            bars = [each for each in window.shell.workbench.children() if isinstance(each, QTabBar)]
            assert sum(bar.isVisible() for bar in bars) == 2
        window.close()


def test_no_group_of_options_scrolls_on_a_small_screen(user):
    user.window.resize(1366, 700)
    user.window.shell.show_dock("options")
    for group in range(user.window.forms.options.groups.count()):
        user.window.forms.options.groups.setCurrentIndex(group)
        user.settle()
        assert not user.window.shell.docks["options"].widget().verticalScrollBar().maximum()


def test_about_leads_to_the_licences_of_all_that_holgura_runs_on(user):
    user.will_answer("Licences…")
    user.window.help.about.trigger()
    licences = user.window.shell.findChild(Licences)
    text = licences.text.toPlainText()
    titles = [line.split()[0].lower() for line in text.partition("\n\n")[0].splitlines()]
    assert titles[0] == "holgura"
    assert {"highspy", "pyside6_essentials", "shiboken6", "numpy", "et_xmlfile"} <= set(titles)
    assert "pytest" not in titles
    assert "GNU Lesser General Public License" in text
    assert "Redistribution and use in source and binary forms" in text
    licences.close()


def test_help_names_the_version_and_the_manual_closes_by_keyboard(user):
    asked = user.will_answer("OK")
    user.window.help.about.trigger()
    assert asked == [f"Holgura {holgura.__version__}"]
    user.window.help.show_manual()
    user.wait(user.window.help.manual.isActiveWindow)
    user.press("Esc")
    assert not user.window.help.manual.isVisible()


def test_a_held_job_waits_at_its_checkpoint_and_then_goes_on(qtbot, qapp):
    worker, steps = Worker(qapp), []

    def work(checkpoint):
        steps.append("before")
        checkpoint()
        steps.append("after")

    hold_jobs(600)
    try:
        worker.submit(work, lambda _: steps.append("done"))
        qtbot.waitUntil(lambda: bool(steps))
        qtbot.wait(50)
        assert steps == ["before"]
    finally:
        hold_jobs(0)
    qtbot.waitUntil(lambda: steps == ["before", "after", "done"])


def test_other_threads_give_way_only_while_the_window_is_behind(qapp, monkeypatch):
    now, naps = [100.0], []

    def nap(seconds):
        naps.append(seconds)
        now[0] += seconds

    def waited(late):
        naps.clear()
        now[0] += late
        give_way()
        return sum(naps)

    monkeypatch.setattr(background, "time", SimpleNamespace(monotonic=lambda: now[0], sleep=nap))
    pulse = Pulse(qapp)
    pulse.set_running(True)
    assert waited(0.01) == 0
    assert 0.2 < waited(0.1) < 0.4, "the window may itself be waiting, so the wait has an end"
    pulse.timeout.emit()
    assert waited(0.01) == 0
    pulse.set_running(False)
    assert waited(0.1) == 0


def test_a_panel_is_made_when_it_is_first_seen(user):
    user.open(Model(variables=[Variable("x", "1..3")]))
    user.solve("first")
    places = user.window.findChildren(Deferred)
    assert len(places) > 5
    assert not any(place.made for place in places)
    user.press("Ctrl+Shift+F")
    [panel] = [place.made for place in places if place.made]
    assert panel.isAncestorOf(QApplication.focusWidget())
    assert panel.table.rowCount() == 1, "it knows the solution that was found before it was made"
