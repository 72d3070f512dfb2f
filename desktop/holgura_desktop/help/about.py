"""The About box, and the licences behind it."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QFontDatabase
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QMessageBox, QPlainTextEdit, QWidget

import holgura
from holgura_desktop.common.dialogs import message_box
from holgura_desktop.common.text import tr
from holgura_desktop.common.widgets import column


def show_about(parent: QWidget) -> None:
    box = message_box(parent, tr("Holgura {version}").format(version=holgura.__version__))
    paragraphs = (
        tr("Draws and solves problems whose rules cannot all be met."),
        tr("Copyright The Holgura authors. Use, change and share it under the MIT licence."),
        tr("It runs on Python, Qt, HiGHS and other free software, each under its own licence."),
        tr("The Spanish translation is model-written."),
    )
    box.setInformativeText("\n\n".join(paragraphs))
    box.setIconPixmap(parent.windowIcon().pixmap(48))
    box.setDefaultButton(box.addButton(QMessageBox.StandardButton.Ok))
    box.setEscapeButton(QMessageBox.StandardButton.Ok)
    licences = box.addButton(tr("&Licences…"), QMessageBox.ButtonRole.HelpRole)
    box.exec()
    if box.clickedButton() is licences:
        Licences(parent).open()
    box.deleteLater()


class Licences(QDialog):
    def __init__(self, parent: QWidget) -> None:
        # The modules that read packages' metadata would slow every start of the window.
        from holgura_desktop.help.notices import notices_text

        super().__init__(parent)
        self.setWindowTitle(tr("Licences"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.text = QPlainTextEdit(notices_text())
        self.text.setReadOnly(True)
        self.text.setAccessibleName(tr("Licences"))
        self.text.setFont(QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont))
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        buttons.rejected.connect(self.reject)
        column(self, self.text, buttons, margin=12)
        self.resize(self.text.fontMetrics().horizontalAdvance("m" * 92), 600)
