"""`holgura-desktop [FILE]`."""

import argparse
import gc
import signal
import sys
from collections.abc import Sequence
from importlib.resources import files
from pathlib import Path

from PySide6.QtCore import QTimer
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QApplication

import holgura
from holgura.base.errors import HolguraError
from holgura_desktop.common.background import GuiThreadCollector
from holgura_desktop.common.preferences import Preferences, default_folder
from holgura_desktop.common.text_size import apply_text_size
from holgura_desktop.common.theme import apply_theme
from holgura_desktop.help.error_report import ErrorReport
from holgura_desktop.launcher import install_launcher, remove_launcher
from holgura_desktop.main_window import MainWindow
from holgura_desktop.translation.languages import resolved, speak

# Each call from Qt into Python waits this long for the GIL while a worker computes. With
# Python's usual 5 ms, painting one table would take seconds.
_GIL_SWITCH_SECONDS = 0.0002
_WARM_UP_MILLISECONDS = 150


def open_window(application: QApplication, preferences: Preferences) -> MainWindow:
    """Sets the process up for the window, and shows it."""
    sys.setswitchinterval(_GIL_SWITCH_SECONDS)
    GuiThreadCollector(application)
    application.setApplicationName("Holgura")
    application.setDesktopFileName("holgura")
    application.setWindowIcon(QIcon(str(files("holgura_desktop.resources") / "holgura.svg")))
    # Fusion is the one style that takes any palette on every platform.
    application.setStyle("Fusion")
    apply_theme(preferences.theme)
    application.styleHints().colorSchemeChanged.connect(
        lambda: QTimer.singleShot(0, lambda: apply_theme(preferences.theme))
    )
    apply_text_size(preferences.text_size)
    speak(resolved(preferences.language))
    window = MainWindow(preferences)
    sys.excepthook = ErrorReport(window, window.storage).excepthook
    window.show_start_page()
    window.show()
    QTimer.singleShot(_WARM_UP_MILLISECONDS, window, lambda: _warm_up(window))
    return window


def _warm_up(window: MainWindow) -> None:
    """Does, while the user takes the window in, what would otherwise stall the first solve."""
    _ = window.results.progress.plots().valuation
    # What exists by now lasts until the end, and need not be searched for garbage again.
    gc.freeze()


def argument_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="holgura-desktop", description=holgura.__doc__)
    parser.add_argument("file", nargs="?", type=Path, metavar="FILE", help="a model or a workbook")
    parser.add_argument("--version", action="version", version=holgura.__version__)
    for flag, job, purpose in (
        ("--install-launcher", install_launcher, "add Holgura to a Linux desktop's menu"),
        ("--remove-launcher", remove_launcher, "take it out again"),
    ):
        parser.add_argument(flag, dest="job", action="store_const", const=job, help=purpose)
    return parser


def main(arguments: Sequence[str] | None = None) -> int:
    options = argument_parser().parse_args(arguments)
    if options.job is None:
        return _run_window(options.file)
    try:
        print(*options.job(), sep="\n")
    except HolguraError as error:
        print(f"holgura-desktop: {error}", file=sys.stderr)
        return 2
    return 0


def _run_window(file: Path | None) -> int:
    application = QApplication(sys.argv[:1])
    window = open_window(application, Preferences(default_folder()))
    if file is not None:
        window.importer.open_or_import(file)
    window.storage.offer_recovery()
    signal.signal(signal.SIGINT, lambda *_: QTimer.singleShot(0, window.close))
    return application.exec()
