"""What the lab's pages share: a model, a worker, and a message in place of their content."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import TypeVar

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QComboBox,
    QHeaderView,
    QLabel,
    QLayout,
    QSplitter,
    QStackedWidget,
    QTreeWidget,
    QTreeWidgetItem,
    QWidget,
)

from holgura.base.errors import HolguraError, ModelError
from holgura.editing.edits import same_problem
from holgura.model import Model
from holgura.textbook import UnsuitableModelError
from holgura_desktop.common.background import Worker
from holgura_desktop.common.pictures import Picture
from holgura_desktop.common.text import sentence, tr
from holgura_desktop.common.widgets import column, placeholder, row
from holgura_desktop.forms.fields import CheckField
from holgura_desktop.translation.core_messages import error_text

Control = TypeVar("Control", bound=QWidget)


class Page(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.model = Model()
        self.worker = Worker(self)
        self.message = placeholder(tr("Draw a model in the main window, or open a sample."))
        self._stack = QStackedWidget()
        self._stack.addWidget(self.message)

    def assemble(self, controls: QLayout, content: QWidget) -> None:
        self._stack.addWidget(content)
        column(self, controls, self._stack, margin=6).setStretch(1, 1)

    def follow(self, model: Model) -> None:
        """Moving a node or renaming the model costs the page none of its work."""
        before, self.model = self.model, model
        if not same_problem(replace(before, settings=model.settings), model):
            self.stop()
            self.start_over()

    def pictures(self) -> dict[str, Picture]:
        """What the page can export now, each by a noun that also goes into the file's name."""
        raise NotImplementedError

    def start_over(self) -> None:
        raise NotImplementedError

    def stop(self) -> None:
        raise NotImplementedError

    @property
    def shows_content(self) -> bool:
        return self._stack.currentIndex() == 1

    def show_content(self) -> None:
        self._stack.setCurrentIndex(1)

    def show_message(self, text: str) -> None:
        self.message.setText(text)
        self._stack.setCurrentIndex(0)

    def show_fault(self, error: Exception) -> None:
        if not isinstance(error, HolguraError):
            raise error
        if not self.model.variables:
            self.show_message(tr("Draw a model in the main window, or open a sample."))
        elif isinstance(error, UnsuitableModelError):
            advice = tr(
                "Try a smaller or simpler model here, or solve this one in the main window."
            )
            self.show_message(f"{sentence(error_text(error))}.\n\n{advice}")
        elif not isinstance(error, ModelError):
            self.show_message(f"{sentence(error_text(error))}.")
        else:
            advice = tr("Correct the model in the main window, and the lab will follow.")
            self.show_message(f"{sentence(error_text(error))}.\n\n{advice}")


def tipped(control: Control, tip: str) -> Control:
    control.setToolTip(tip)
    control.setAccessibleDescription(tip)
    return control


def choice_box(tip: str, choices: Mapping[str, str] | None = None) -> QComboBox:
    box = tipped(QComboBox(maxVisibleItems=26), tip)
    for key, text in (choices or {}).items():
        box.addItem(text, key)
    if choices is None:
        # Filled with the user's names, which may be of any length.
        box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        box.setMinimumContentsLength(6)
    return box


def caption(text: str, field: QWidget) -> QLabel:
    label = QLabel(text)
    label.setBuddy(field)
    return label


def captioned(text: str, *fields: QWidget) -> QWidget:
    """Fields and their caption as one widget, which a row that wraps keeps together."""
    group = QWidget()
    row(group, caption(text, fields[0]), *fields).setSpacing(6)
    return group


def switch(text: str, tip: str, toggled: Callable[[], object]) -> CheckField:
    box = tipped(CheckField(text), tip)
    box.toggled.connect(lambda: toggled())
    return box


def table(tip: str, *headings: str) -> QTreeWidget:
    made = tipped(QTreeWidget(), tip)
    made.setRootIsDecorated(False)
    made.setUniformRowHeights(True)
    made.setHeaderLabels(headings)
    made.header().setSectionResizeMode(0, QHeaderView.ResizeMode.ResizeToContents)
    return made


def show_hint(empty_table: QTreeWidget, text: str) -> None:
    hint = QTreeWidgetItem(empty_table, [text])
    hint.setFirstColumnSpanned(True)
    hint.setDisabled(True)


def beside(main: QWidget, side: QWidget, side_width: int = 320) -> QSplitter:
    splitter = QSplitter(Qt.Orientation.Horizontal, childrenCollapsible=False)
    splitter.addWidget(main)
    splitter.addWidget(side)
    splitter.setStretchFactor(0, 1)
    splitter.setSizes([900, side_width])
    return splitter
