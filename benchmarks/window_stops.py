"""Times Cancel and Stop in the window, at several moments of opening and solving large files.

    python benchmarks/window_stops.py [SHAPE ...] [--scale 3]

Each delay runs from the moment at which the click was due, so it includes any time for which the
window did not answer. It ends when the window is free again and the work has stopped.
"""

import argparse
import sys
import tempfile
import threading
import time
from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QApplication

from growth_inputs import SHAPES
from holgura_desktop.application import open_window
from holgura_desktop.common.preferences import Preferences
from holgura_desktop.common.waiting import UNNOTICED_SECONDS, WaitDialog
from holgura_desktop.main_window import MainWindow
from machine import describe_machine
from window import longest_stall, rest

USUAL = ("radio links", "linear", "clauses", "sparse costs", "one long table")
_STOP_SECONDS = (0.05, 0.2, 0.5, 1.2)


def click_after(seconds: float, click: Callable[[], object]) -> QTimer:
    timer = QTimer(singleShot=True, interval=round(1000 * seconds))
    timer.setTimerType(Qt.TimerType.PreciseTimer)
    timer.timeout.connect(click)
    timer.start()
    return timer


def cancel() -> None:
    if isinstance(dialog := QApplication.activeModalWidget(), WaitDialog):
        dialog.cancel.click()


def cancelling(window: MainWindow, path: Path) -> list[float]:
    """Cancels later each time, until the file is open before the click comes."""
    delays: list[float] = []
    seconds = UNNOTICED_SECONDS + 0.05
    while True:
        due, timer = time.perf_counter() + seconds, click_after(seconds, cancel)
        if window.storage.open(path):
            timer.stop()
            return delays
        if fault := window.shell.banners.messages.get("file"):
            raise SystemExit(fault)
        for thread in threading.enumerate():
            if thread.name == "holgura-awaited":
                thread.join()
        delays.append(time.perf_counter() - due)
        seconds *= 1.5


def stopping(window: MainWindow) -> list[float]:
    delays: list[float] = []
    ended: list[float] = []
    window.runner.finished.connect(note := lambda: ended.append(time.perf_counter()))
    for seconds in _STOP_SECONDS:
        due = time.perf_counter() + seconds
        timer = click_after(seconds, window.run_commands.stop.trigger)
        longest_stall(window.run_commands.start, lambda: not window.runner.running)
        timer.stop()
        if ended[-1] < due:
            break
        delays.append(ended[-1] - due)
    window.runner.finished.disconnect(note)
    window.document.history.setClean()
    return delays


def worst(delays: list[float]) -> str:
    return f"{1000 * max(delays):.0f} ms, of {len(delays)}" if delays else "done before the click"


def main() -> None:
    parser = argparse.ArgumentParser(description="Times Cancel and Stop in the window.")
    parser.add_argument("shapes", nargs="*", default=USUAL, help=", ".join(SHAPES))
    parser.add_argument("--scale", type=float, default=1.5, help="as in growth.py")
    arguments = parser.parse_args()
    print(f"{describe_machine()}\n\n| File | MB | Slowest Cancel | Slowest Stop |")
    print("| --- | --- | --- | --- |")
    with tempfile.TemporaryDirectory() as folder:
        window = open_window(QApplication([]), Preferences(Path(folder)))
        sys.excepthook = sys.__excepthook__
        for shape in arguments.shapes:
            suffix, write = SHAPES[shape]
            write(path := Path(folder, shape + suffix), arguments.scale)
            window.storage.new()
            rest(window)
            cancels = cancelling(window, path)
            rest(window)
            row = f"{shape}, `{suffix}` | {path.stat().st_size / 1e6:.1f} | {worst(cancels)}"
            print(f"| {row} | {worst(stopping(window))} |", flush=True)
        window.close()


if __name__ == "__main__":
    main()
