"""Asks what a workbook leaves open, such as which number of a date is the day."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from holgura.importing.values import Question
from holgura_desktop.common.text import plain_tip, tr
from holgura_desktop.common.widgets import Label, column, row
from holgura_desktop.forms.fields import ChoiceField
from holgura_desktop.translation.core_messages import message_text


class Questions(QWidget):
    """A question stays once it is answered, so that the answer can be changed."""

    answered = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.answers: dict[str, str] = {}
        self.fields: dict[str, ChoiceField] = {}
        self._box = column(self)
        self.hide()

    def ask(self, questions: Sequence[Question]) -> None:
        for question in questions:
            if question.key not in self.fields:
                options = {key: message_text(text) for key, text in question.options.items()}
                field = self.fields[question.key] = ChoiceField({"": tr("Choose…"), **options})
                text = message_text(question.text)
                field.setAccessibleName(text)
                field.setToolTip(plain_tip(message_text(question.where)))
                field.setSizeAdjustPolicy(ChoiceField.SizeAdjustPolicy.AdjustToContents)
                field.edited.connect(partial(self._take, question.key))
                label = Label(text, "warning", bold=True)
                label.setWordWrap(False)
                self._box.addLayout(row(None, label, field, None))
                self.show()

    def _take(self, key: str, answer: str) -> None:
        self.answers = {k: v for k, v in (self.answers | {key: answer}).items() if v}
        self.answered.emit()
