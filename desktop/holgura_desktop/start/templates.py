"""The way in for a planner: their own spreadsheet, or one of the templates."""

from functools import partial

from PySide6.QtCore import QSize, Signal
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QFrame, QGridLayout, QWidget

from holgura.editing.templates.catalogue import TEMPLATES, Template
from holgura_desktop.common.text import tr
from holgura_desktop.common.widgets import Label, button, column, row
from holgura_desktop.translation.core_messages import message_text

_ICONS = {
    "rota": "calendar-account-outline",
    "seating": "table-chair",
    "project": "chart-gantt",
    "allocation": "account-arrow-right-outline",
    "timetable": "timetable",
    "routes": "map-marker-path",
}
_ACROSS = 3


class Templates(QWidget):
    """`chosen` carries a template's key, or None to let the workbook tell."""

    chosen = Signal(object)
    example_wanted = Signal(str)
    tutorial_wanted = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.start = button(
            tr("Start from your spreadsheet…"),
            tr("Choose a workbook or CSV files, tick the rules, and solve"),
            lambda: self.chosen.emit(None),
            "table-arrow-right",
        )
        font, height = self.start.font(), self.fontMetrics().height()
        font.setBold(True)
        font.setPointSizeF(1.15 * font.pointSizeF())
        self.start.setFont(font)
        self.start.setIconSize(QSize(height, height) * 1.4)
        self.start.setMinimumHeight(round(2.4 * height))
        self.start.setMinimumWidth(self.start.sizeHint().width() + 2 * height)
        self.buttons: dict[str, QWidget] = {}
        self.examples: dict[str, QWidget] = {}
        cards = QGridLayout()
        cards.setSpacing(8)
        for at, template in enumerate(TEMPLATES.values()):
            cards.addWidget(self._card(template), *divmod(at, _ACROSS))
            cards.setColumnStretch(at % _ACROSS, 1)
        top = row(None, self.start)
        top.addWidget(
            Label(
                tr("Or say which job it is for. Each has an example workbook to fill in."), "muted"
            ),
            1,
        )
        tip = tr("From a spreadsheet to a rota on paper, step by step")
        top.addWidget(button(tr("How it works"), tip, self.tutorial_wanted.emit, "school-outline"))
        top.setSpacing(14)
        column(self, top, cards).setSpacing(8)

    def _card(self, template: Template) -> QFrame:
        key, card = template.key, QFrame(frameShape=QFrame.Shape.StyledPanel)
        card.setAutoFillBackground(True)
        card.setBackgroundRole(QPalette.ColorRole.Base)
        title = f"{message_text(template.title)}…"
        tip = tr("Choose your workbook for this job")
        self.buttons[key] = button(title, tip, partial(self.chosen.emit, key), _ICONS[key])
        tip = tr("Save a made-up workbook to fill in, and try it")
        self.examples[key] = button(tr("Example…"), tip, partial(self.example_wanted.emit, key))
        top = row(None, self.buttons[key], self.examples[key])
        top.setStretch(0, 1)
        summary = Label(message_text(template.summary), "muted")
        column(card, top, summary, margin=8)
        return card
