import errno
import os
import subprocess
import sys
import threading
from dataclasses import replace

import pytest
from PySide6.QtCore import QMimeData, QPointF, Qt, QTimer, QUrl
from PySide6.QtGui import QDropEvent
from PySide6.QtWidgets import QApplication, QPushButton

import holgura
from desktop.user import LEFT, PLAIN, read_csv
from holgura import Model, Variable
from holgura_desktop.common import waiting
from holgura_desktop.document.recovery import find_orphans
from holgura_desktop.help.error_report import ErrorReport

MODEL = Model(variables=[Variable("a", "1..3", position=(0, 0))])

# Runs the real entry point, and calls `act` with the window once it is up.
PROGRAM = """
import os, sys
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication, QMessageBox
from holgura_desktop import application

def opened(*arguments, open_window=application.open_window):
    window = open_window(*arguments)
    sys.excepthook = lambda *error: (sys.__excepthook__(*error), os._exit(3))
    QTimer.singleShot(0, lambda: act(window))
    return window

application.open_window = opened
{act}
sys.exit(application.main())
"""


def run_program(user, act: str, *arguments) -> subprocess.CompletedProcess:
    command = [sys.executable, "-c", PROGRAM.format(act=act), *arguments]
    environment = {**os.environ, "HOLGURA_PROFILE": str(user.folder / "profile")}
    return subprocess.run(command, env=environment, capture_output=True, text=True, timeout=120)


def click_banner(user, words: str) -> None:
    buttons = user.window.shell.banners.findChildren(QPushButton)
    user.wait(lambda: any(each.isVisible() for each in buttons))
    user.click(next(each for each in buttons if each.text() == words and each.isVisible()))


def test_work_is_recovered_after_a_kill(user):
    path = user.folder / "plan.holgura"
    holgura.save(MODEL, path)
    act = """
from holgura_desktop.document import recovery
recovery.AUTOSAVE_MILLISECONDS = 50

def act(window):
    window.editor.add_variable((200, 0))
    copies = lambda: list(window.preferences.recovery_folder.glob("*.holgura"))
    timer = QTimer(window)
    timer.timeout.connect(lambda: copies() and os._exit(9))
    timer.start(20)
"""
    assert run_program(user, act, path).returncode == 9
    user.window.storage.offer_recovery()
    click_banner(user, "Recover")
    assert [each.name for each in user.model.variables] == ["a", "x1"]
    assert (user.document.path, user.document.modified, user.model.extra) == (path, True, {})
    user.press("Ctrl+S")
    assert holgura.load(path) == user.model
    user.window.close()
    assert not list(user.window.preferences.recovery_folder.iterdir())


def test_the_copy_of_a_live_window_is_not_offered_to_another(user):
    user.press("Ctrl+1")
    assert user.window.storage.autosave.write_now()
    folder = user.window.preferences.recovery_folder
    assert len(list(folder.glob("*.holgura"))) == 1
    assert not find_orphans(folder)


def test_the_program_starts_without_the_lab_and_closes_cleanly_during_a_run(user):
    path = user.folder / "endless.holgura"
    array = Variable("d", "0..9", index=["1..16"])
    holgura.save(Model(variables=[array], settings=holgura.Settings(goal="all")), path)
    act = """
def answer():
    box = QApplication.activeModalWidget()
    print(box.text())
    box.button(QMessageBox.StandardButton.Discard).click()

def act(window):
    assert "holgura.textbook" not in sys.modules
    window.editor.add_variable((200, 0))
    window.run_commands.start()
    QTimer.singleShot(300, lambda: (QTimer.singleShot(0, answer), window.close()))
"""
    ended = run_program(user, act, path)
    assert ended.returncode == 0, ended.stderr
    assert "Save the changes" in ended.stdout


@pytest.mark.parametrize(
    ("answer", "saved", "shown"), [("Cancel", 1, 2), ("Discard", 1, 0), ("Save", 2, 0)]
)
def test_unsaved_changes_are_asked_about(user, answer, saved, shown):
    path = user.open(MODEL)
    user.press("Ctrl+1")
    asked = user.will_answer(answer)
    user.press("Ctrl+N")
    assert asked == ["Save the changes to “model”?"]
    assert (len(holgura.load(path).variables), len(user.model.variables)) == (saved, shown)


def test_a_failed_save_keeps_the_old_file_and_the_window(user, monkeypatch):
    path = user.open(MODEL)
    user.press("Ctrl+1")

    def disk_full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", disk_full)
    user.will_answer("Save")
    assert not user.window.close()
    assert "No space left" in user.window.shell.banners.messages["file"]
    assert holgura.load(path) == MODEL
    assert user.document.modified


def test_an_interrupted_save_keeps_the_old_file_and_the_changes(user, monkeypatch):
    path = user.open(MODEL)
    user.press("Ctrl+1")
    user.window.storage.autosave.close()

    def interrupt(_):
        raise KeyboardInterrupt

    with monkeypatch.context() as patched:
        patched.setattr(os, "fsync", interrupt)
        with pytest.raises(KeyboardInterrupt):
            user.window.storage.save()
    assert (holgura.load(path), user.document.modified) == (MODEL, True)


def test_a_read_only_file_is_named_as_the_cause(user):
    path = user.open(MODEL)
    path.chmod(0o444)
    user.press("Ctrl+1")
    user.press("Ctrl+S")
    assert "read-only" in user.window.shell.banners.messages["file"]
    assert holgura.load(path) == MODEL


def test_a_file_that_was_removed_is_watched_again_once_it_is_back(user):
    path = user.open(MODEL)
    path.unlink()
    user.wait(lambda: "no longer on disk" in user.window.shell.banners.messages.get("disk", ""))
    holgura.save(replace(MODEL, name="theirs"), path)
    user.wait(lambda: "another program" in user.window.shell.banners.messages["disk"])
    holgura.save(MODEL, path)
    user.wait(lambda: "disk" not in user.window.shell.banners.messages)


def test_a_change_on_disk_is_noticed_and_reloading_can_be_undone(user):
    path = user.open(MODEL)
    user.press("Ctrl+1")
    mine, theirs = user.model, replace(MODEL, name="theirs")
    holgura.save(theirs, path)
    user.wait(lambda: "disk" in user.window.shell.banners.messages)
    asked = user.will_answer("Cancel")
    user.press("Ctrl+S")
    assert "changed outside" in asked[0]
    user.activate()
    click_banner(user, "Reload")
    assert user.model == theirs
    user.press("Ctrl+Z")
    assert (user.model, user.document.modified) == (mine, True)


def test_a_file_that_goes_and_comes_back_is_still_watched(user):
    path = user.open(MODEL)
    watcher = user.window.storage._watcher
    path.unlink()
    user.wait(watcher.directories)
    holgura.save(replace(MODEL, name="theirs"), path)
    user.wait(lambda: watcher.files() == [str(path)])
    user.wait(lambda: "disk" in user.window.shell.banners.messages)


def test_saving_is_not_mistaken_for_a_change_on_disk(user):
    user.open(MODEL)
    user.press("Ctrl+1")
    user.press("Ctrl+S")
    user.qtbot.wait(400)
    assert not user.window.shell.banners.messages
    assert not user.document.modified


def test_a_malformed_file_gets_a_message_and_loses_nothing(user):
    user.open(MODEL)
    broken = user.will_name(user.folder / "broken.holgura")
    broken.write_text('{"format": "holgura",\n "version": }')
    user.press("Ctrl+O")
    assert "broken.holgura: line 2" in user.window.shell.banners.messages["file"]
    assert user.model == MODEL


def test_an_awkward_path_saves_reopens_from_recent_solves_and_exports(user):
    user.add_variable(100, 100, "x", 4, 4)
    (user.folder / "R&D é").mkdir()
    user.will_name(user.folder / "R&D é" / "模型 v1.2")
    user.press("Ctrl+S")
    user.press("Ctrl+N")
    recent = user.window.file_commands.recent
    recent.aboutToShow.emit()
    assert "R&&D é" in recent.actions()[0].text()
    recent.actions()[0].trigger()
    assert user.document.path == user.folder / "R&D é" / "模型 v1.2.holgura"
    user.solve()
    assert read_csv(user.export("R&D é/模型 v1.2.csv")) == [["x", "valuation"], ["4", "1"]]


def test_a_sample_opens_from_the_gallery_as_a_copy(user):
    user.window.show_start_page()
    card = user.window.start_page.gallery.cards[0]
    user.click(card)
    assert (user.model, user.document.path) == (card.sample.load(), None)
    assert user.canvas.isVisible()


def test_a_dropped_file_opens(user):
    path, data = user.folder / "dropped.holgura", QMimeData()
    holgura.save(MODEL, path)
    data.setUrls([QUrl.fromLocalFile(path)])
    user.window.dropEvent(QDropEvent(QPointF(), Qt.DropAction.CopyAction, data, LEFT, PLAIN))
    user.wait(lambda: user.document.path == path)
    assert user.model == MODEL


def test_an_unexpected_error_shows_a_report_and_keeps_the_document(user):
    user.press("Ctrl+1")
    report = ErrorReport(user.window, user.window.storage)
    report.excepthook(KeyError, KeyError("surprise"), None)
    assert report.isVisible()
    assert "KeyError: 'surprise'" in report.report.toPlainText()
    (copy,) = user.window.preferences.recovery_folder.glob("*.holgura")
    assert holgura.load(copy, lambda _: None).variables == user.model.variables


@pytest.mark.parametrize("cancelled", [False, True])
def test_a_slow_file_is_read_while_the_window_answers(user, monkeypatch, cancelled):
    path, may_end, load = user.folder / "slow.holgura", threading.Event(), holgura.load
    holgura.save(MODEL, path)
    monkeypatch.setattr(waiting, "UNNOTICED_SECONDS", 0)
    monkeypatch.setattr(holgura, "load", lambda *a, **k: may_end.wait(60) and load(*a, **k))

    def look_in():
        dialog = QApplication.activeModalWidget()
        dialog.cancel.click() if cancelled else may_end.set()

    QTimer.singleShot(0, look_in)
    assert user.window.storage.open(path) != cancelled
    may_end.set()
    assert user.model.variables == (() if cancelled else MODEL.variables)
    assert not user.window.shell.banners.messages
