"""Drives the window as a person does: with mouse and key events, and by answering dialogs."""

import csv
import gc
import time
from pathlib import Path

from PySide6.QtCore import QEvent, QObject, QPoint, QPointF, Qt, QTimer
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QFileDialog, QMessageBox

import holgura
from holgura import Model
from holgura.editing.edits import Ref
from holgura_desktop.common import waiting
from holgura_desktop.common.panel import Deferred
from holgura_desktop.common.preferences import Preferences
from holgura_desktop.main_window import MainWindow
from holgura_desktop.results.export_dialog import ExportDialog

LEFT = Qt.MouseButton.LeftButton
PLAIN = Qt.KeyboardModifier.NoModifier
CTRL = Qt.KeyboardModifier.ControlModifier
PATIENCE = 60_000


class _Blinker(QObject):
    """Holds back the window's repainting until `look`.

    A test types far faster than a person, and a repaint after each key would take a third of
    its time.
    """

    def __init__(self, window) -> None:
        super().__init__(window)
        self._window, self._looking = window, False
        window.installEventFilter(self)

    def eventFilter(self, watched, event) -> bool:
        return not self._looking and event.type() == QEvent.Type.UpdateRequest

    def look(self) -> None:
        self._looking = True
        QApplication.sendEvent(self._window, QEvent(QEvent.Type.UpdateRequest))
        self._looking = False


class User:
    """The window is painted whenever it has settled, during a long wait, and at the end."""

    def __init__(self, qtbot, folder: Path, monkeypatch) -> None:
        self.qtbot = qtbot
        self.folder = folder
        self._monkeypatch = monkeypatch
        # As in the application, garbage is never collected on a worker thread.
        gc.disable()
        # On a busy machine, a dialog would otherwise come and go at random, and take the focus.
        monkeypatch.setattr(waiting, "UNNOTICED_SECONDS", PATIENCE / 1000)
        self.window = MainWindow(Preferences(folder / "profile"))
        self.window.setWindowState(Qt.WindowState.WindowNoState)
        self.window.resize(1366, 740)
        self.document, self.canvas = self.window.document, self.window.canvas
        self.window.storage.new()
        self.look = _Blinker(self.window).look
        self.window.setUpdatesEnabled(False)
        self.window.show()
        self.activate()
        self.window.setUpdatesEnabled(True)

    def leave(self) -> None:
        self.look()
        self.document.history.setClean()
        self.window.close()
        self.window.deleteLater()
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        gc.enable()
        gc.collect(1)

    @property
    def model(self) -> Model:
        return self.document.model

    @property
    def form(self):
        return self.window.forms.inspector.form

    @property
    def verdict(self) -> str:
        return self.window.results.solutions.verdict.text()

    def wait(self, condition) -> None:
        started = time.monotonic()
        while not condition():
            waited = time.monotonic() - started
            assert waited < PATIENCE / 1000, "waited in vain"
            if waited > 0.5:
                self.look()
            time.sleep(0.001)
            QApplication.processEvents()
            QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)

    def activate(self) -> None:
        """Offscreen, no window manager hands the focus back after a popup or a dialog."""
        QApplication.processEvents()
        self.window.activateWindow()
        self.wait(lambda: QApplication.activeWindow() is self.window)

    def settle(self) -> None:
        self.wait(lambda: self.window.checker.up_to_date)
        QApplication.processEvents()
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        self.look()

    def make_every_panel(self) -> None:
        """For tests that look through all the widgets: most panels wait until they are seen."""
        assert self.window.start_page
        for place in self.window.findChildren(Deferred):
            assert place.panel

    def open(self, model: Model, name: str = "model.holgura") -> Path:
        path = self.folder / name
        holgura.save(model, path)
        # A solution that was kept as the plan is unsaved work, which opening would ask about.
        self.document.history.setClean()
        assert self.window.storage.open(path)
        self.settle()
        return path

    def press(self, keys: str) -> None:
        combination = QKeySequence(keys)[0]
        target = QApplication.activePopupWidget() or QApplication.focusWidget() or self.window
        QTest.keyClick(target, combination.key(), combination.keyboardModifiers())
        QApplication.processEvents()

    def type(self, text: str) -> None:
        for letter in text:
            target = QApplication.activePopupWidget() or QApplication.focusWidget()
            assert target is not None
            if letter.isascii():
                QTest.keyClicks(target, letter)
            else:
                QApplication.sendEvent(target, QKeyEvent(QEvent.Type.KeyPress, 0, PLAIN, letter))

    def fill(self, field, text: str) -> None:
        assert field.isVisible()
        self.activate()
        field.setFocus()
        field.selectAll()
        self.type(text) if text else self.press("Backspace")
        if popup := QApplication.activePopupWidget():
            popup.hide()

    def click(self, widget) -> None:
        QApplication.processEvents()
        assert widget.isVisible()
        QTest.mouseClick(widget, LEFT, PLAIN, QPoint(10, widget.height() // 2))
        QApplication.processEvents()

    def choose(self, combo, value: str) -> None:
        """As a choice from the list does, but without the list, which repaints the window twice."""
        at = combo.findData(value)
        assert at >= 0
        assert combo.isVisible()
        assert combo.isEnabled()
        combo.setCurrentIndex(at)
        combo.activated.emit(at)
        self.activate()

    def choose_from_list(self, combo, value: str) -> None:
        combo.showPopup()
        combo.view().setCurrentIndex(combo.model().index(combo.findData(value), 0))
        QTest.keyClick(combo.view(), Qt.Key.Key_Return)
        QApplication.processEvents()
        self.activate()

    def fill_cell(self, grid, row: int, column: int, text: str) -> None:
        grid.setFocus()
        grid.setCurrentIndex(grid.model().index(row, column))
        self.type(text)
        if popup := QApplication.activePopupWidget():
            popup.hide()
        self.press("Return")

    def pixel(self, name: str) -> QPoint:
        at = [each.name for each in self.model.variables].index(name)
        return self.on_screen(self.canvas.diagram.nodes[Ref("variables", at)].centre)

    def on_screen(self, point: QPointF) -> QPoint:
        return self.canvas.camera.to_screen(point).toPoint()

    def pick(self, *names: str) -> None:
        for at, name in enumerate(names):
            QTest.mouseClick(self.canvas, LEFT, CTRL if at else PLAIN, self.pixel(name))
        self.canvas.setFocus()
        QApplication.processEvents()

    def select(self, section: str, *indices: int) -> None:
        tree = self.window.outline.tree
        for count, at in enumerate(indices):
            item = tree.headings[section].child(at)
            tree.scrollToItem(item)
            spot = tree.visualItemRect(item).center()
            QTest.mouseClick(tree.viewport(), LEFT, CTRL if count else PLAIN, spot)
        tree.setFocus()
        self.settle()

    def drag(self, start: QPoint, end: QPoint, button=LEFT, *, release: bool = True) -> None:
        QTest.mouseMove(self.canvas, start)
        QTest.mousePress(self.canvas, button, PLAIN, start)
        for point in ((start + end) / 2, end):
            QTest.mouseMove(self.canvas, point)
        if release:
            QTest.mouseRelease(self.canvas, button, PLAIN, end)
        QApplication.processEvents()

    def add_variable(self, x: int, y: int, name: str, low: int, high: int) -> None:
        QTest.mouseDClick(self.canvas, LEFT, PLAIN, QPoint(x, y))
        QApplication.processEvents()
        self.type(name)
        self.fill(self.form.field("domain").low, str(low))
        self.fill(self.form.field("domain").high, str(high))

    def solve(self, goal: str | None = None) -> None:
        if goal is not None:
            self.choose(self.window.toolbar.goal, goal)
        self.press("F5")
        self.wait(lambda: not self.window.runner.running)

    def rows(self) -> list[list[str]]:
        table = self.window.results.solutions.table
        self.wait(lambda: table.settled)
        columns = range(table.columnCount())
        return [[table.index(row, at).data() for at in columns] for row in range(table.rowCount())]

    def click_heading(self, column: int) -> None:
        header = self.window.results.solutions.view.horizontalHeader()
        QApplication.processEvents()
        spot = QPoint(header.sectionViewportPosition(column) + 15, 8)
        QTest.mouseClick(header.viewport(), LEFT, PLAIN, spot)

    def click_row(self, row: int) -> None:
        view = self.window.results.solutions.view
        index = view.model().index(row, 0)
        view.scrollTo(index)
        QTest.mouseClick(view.viewport(), LEFT, PLAIN, view.visualRect(index).center())

    def will_name(self, path: Path) -> Path:
        """File dialogs belong to the platform, so they are answered rather than driven."""
        for name in ("getSaveFileName", "getOpenFileName"):
            self._monkeypatch.setattr(QFileDialog, name, lambda *_: (str(path), ""))
        return path

    def will_answer(self, words: str) -> list[str]:
        """Clicks this button in the next question, whose text then appears in the list."""
        asked: list[str] = []
        timer = QTimer(self.window, interval=5)

        def answer() -> None:
            if isinstance(box := QApplication.activeModalWidget(), QMessageBox):
                timer.stop()
                asked.append(box.text())
                buttons = {each.text().replace("&", ""): each for each in box.buttons()}
                buttons["Discard"] = box.button(QMessageBox.StandardButton.Discard)
                buttons[words].click()

        timer.timeout.connect(answer)
        timer.start()
        return asked

    def export(self, name: str = "out.csv", format: str = "csv", violations: bool = False) -> Path:
        path = self.will_name(self.folder / name)
        self.press("Ctrl+E")
        dialog = QApplication.activeModalWidget()
        assert isinstance(dialog, ExportDialog)
        dialog.format.display(format)
        if violations:
            self.click(dialog.violations)
        with self.qtbot.waitSignal(dialog.accepted, timeout=PATIENCE):
            self.click(dialog.go)
        self.activate()
        return path


def read_csv(path: Path, delimiter: str = ",") -> list[list[str]]:
    with open(path, encoding="utf-8-sig", newline="") as file:
        return list(csv.reader(file, delimiter=delimiter))
