"""Opens, solves and exports every sample in the real window: `python .ci/samples.py`.

It presses the window's own commands. Only the platform's file dialog is answered for it.
"""

import csv
import sys
import time
from collections.abc import Callable
from pathlib import Path
from tempfile import TemporaryDirectory
from unittest.mock import patch

from PySide6.QtCore import QEvent
from PySide6.QtWidgets import QApplication, QFileDialog

from holgura.samples import Sample, list_samples
from holgura_desktop.application import open_window
from holgura_desktop.common.preferences import Preferences
from holgura_desktop.main_window import MainWindow
from holgura_desktop.results.export_dialog import ExportDialog

# A search that has a solution by then is stopped, as a user would stop it.
_SOLVING_SECONDS, _PATIENCE_SECONDS = 1, 120


def wait(condition: Callable[[], object]) -> None:
    deadline = time.monotonic() + _PATIENCE_SECONDS
    while not condition():
        if time.monotonic() > deadline:
            raise TimeoutError("the window did not get there")
        time.sleep(0.01)
        QApplication.processEvents()
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)


def solve_and_export(window: MainWindow, sample: Sample, path: Path) -> str:
    runner = window.runner
    window.document.history.setClean()
    assert window.storage.open(sample.path, as_copy=True)
    wait(lambda: window.checker.up_to_date)
    window.run_commands.solve.trigger()
    enough = time.monotonic() + _SOLVING_SECONDS
    wait(lambda: not runner.running or (runner.solutions and time.monotonic() > enough))
    window.run_commands.stop.trigger()
    wait(lambda: not runner.running)
    assert runner.run is not None
    assert runner.run.result is not None
    window.shell.views.show_first()
    wait(lambda: window.results.export.isEnabled() and window.canvas.overlay)
    window.results.export.trigger()
    dialog = QApplication.activeModalWidget()
    assert isinstance(dialog, ExportDialog)
    with patch.object(QFileDialog, "getSaveFileName", return_value=(str(path), "")):
        dialog.go.click()
    wait(lambda: QApplication.activeModalWidget() is None)
    with path.open(encoding="utf-8-sig", newline="") as file:
        rows = len(list(csv.reader(file))) - 1
    assert rows == runner.run.result.count > 0
    return f"{window.results.solutions.verdict.text()}; {rows} exported"


def main() -> int:
    faults: list[object] = []
    application = QApplication([])
    with TemporaryDirectory() as folder:
        window = open_window(application, Preferences(Path(folder)))
        # An error in a slot would otherwise only open the window's report.
        sys.excepthook = lambda *fault: (faults.append(fault), sys.__excepthook__(*fault))
        for sample in list_samples():
            outcome = solve_and_export(window, sample, Path(folder, f"{sample.key}.csv"))
            print(f"{sample.key}: {outcome}", flush=True)
        window.document.history.setClean()
        window.close()
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
