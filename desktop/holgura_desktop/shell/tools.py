"""Commands that reach beyond the open model. Each loads its code on first use."""

from typing import TYPE_CHECKING

from PySide6.QtGui import QAction

from holgura import HolguraError
from holgura_desktop.text import sentence, tr
from holgura_desktop.translation.core_messages import error_text

if TYPE_CHECKING:
    from holgura_desktop.main_window import MainWindow


def batch_action(window: "MainWindow") -> QAction:
    def open_dialog() -> None:
        from holgura_desktop.batch.dialog import BatchDialog

        BatchDialog(window, window.document, window.storage, window.runner.cluster).open()

    tip = tr("Solve several models, or one at several cuts")
    return window.commands.make(tr("Solve a &batch…"), tip, open_dialog)


def minizinc_action(window: "MainWindow") -> QAction:
    def register() -> None:
        from holgura.formats.minizinc.installation import install, user_solver_folder

        try:
            path = install(user_solver_folder())
        except HolguraError as error:
            window.banners.post("minizinc", sentence(error_text(error)), error=True)
        else:
            text = tr("MiniZinc now lists Holgura among its solvers. Delete {path} to undo this.")
            window.banners.post("minizinc", text.format(path=path))

    tip = tr("Let MiniZinc and its IDE solve with Holgura")
    return window.commands.make(tr("Register with &MiniZinc"), tip, register)
