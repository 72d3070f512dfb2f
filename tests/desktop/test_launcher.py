import os
import shutil
import subprocess
import sys
import time
from types import SimpleNamespace

import pytest
from PySide6.QtWidgets import QApplication

from holgura_desktop import application
from holgura_desktop.application import main

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="launchers are for Linux")
DESKTOP_TOOLS = ("gio", "desktop-file-validate", "update-desktop-database", "update-mime-database")


@pytest.fixture
def data_folder(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path / "share"))
    monkeypatch.setenv("XDG_CONFIG_HOME", str(tmp_path / "config"))
    return tmp_path / "share"


def own_files(folder):
    return sorted(path.name for path in folder.rglob("holgura.*"))


def test_the_launcher_is_installed_and_removed(data_folder, capsys):
    assert main(["--install-launcher"]) == 0
    assert own_files(data_folder) == ["holgura.desktop", "holgura.svg", "holgura.xml"]
    entry = (data_folder / "applications" / "holgura.desktop").read_text("utf-8")
    assert '" -P -m holgura_desktop %f\n' in entry
    assert main(["--remove-launcher"]) == 0
    assert own_files(data_folder) == []
    assert main(["--remove-launcher"]) == 0
    assert capsys.readouterr().out.endswith("No launcher is installed.\n")


def test_the_frozen_application_is_its_own_launcher(data_folder, monkeypatch):
    monkeypatch.setattr(sys, "frozen", True, raising=False)
    monkeypatch.setattr(sys, "executable", "/apps/holgura-desktop")
    assert main(["--install-launcher"]) == 0
    entry = (data_folder / "applications" / "holgura.desktop").read_text("utf-8")
    assert 'Exec="/apps/holgura-desktop" %f\n' in entry


def test_a_data_folder_that_cannot_be_made_is_named(data_folder, capsys):
    data_folder.write_text("in the way")
    assert main(["--install-launcher"]) == 2
    assert f"{data_folder}/applications: cannot be created" in capsys.readouterr().err


@pytest.mark.skipif(not all(map(shutil.which, DESKTOP_TOOLS)), reason="needs a desktop's tools")
def test_the_desktop_opens_a_project_with_the_launcher(data_folder, tmp_path, monkeypatch):
    python, heard = tmp_path / 'my "$HOME" é\\python', tmp_path / "heard"
    python.write_text(f'#!/bin/sh\nprintf "%s\\n" "$@" > {heard}.part; mv {heard}.part {heard}\n')
    python.chmod(0o755)
    with monkeypatch.context() as patch:
        patch.setattr(sys, "executable", str(python))
        assert main(["--install-launcher"]) == 0
    entry = data_folder / "applications" / "holgura.desktop"
    assert subprocess.check_output(["desktop-file-validate", entry]) == b""
    project = tmp_path / "R&D plan.holgura"
    project.write_text('{"format": "holgura"}')
    alone = {**os.environ, "DBUS_SESSION_BUS_ADDRESS": "disabled:"}
    subprocess.run(["gio", "open", project], check=True, env=alone, timeout=60)
    deadline = time.monotonic() + 60
    while not heard.exists() and time.monotonic() < deadline:
        time.sleep(0.01)
    assert heard.read_text().splitlines() == ["-P", "-m", "holgura_desktop", str(project)]


def test_a_workbook_that_the_desktop_hands_over_opens_as_one(user, monkeypatch):
    (book := user.folder / "staff.csv").write_text("Name,Grade\nAna,Senior\nKai,Junior\n")
    monkeypatch.setenv("HOLGURA_PROFILE", str(user.folder))
    monkeypatch.setattr(application, "QApplication", lambda _: SimpleNamespace(exec=int))
    monkeypatch.setattr(application, "open_window", lambda *_: user.window)
    monkeypatch.setattr(application.signal, "signal", lambda *_: None)
    assert main([str(book)]) == 0
    user.wait(QApplication.activeModalWidget)
    assert "staff.csv" in QApplication.activeModalWidget().windowTitle()
    QApplication.activeModalWidget().reject()
