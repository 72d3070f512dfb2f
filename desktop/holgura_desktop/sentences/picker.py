"""Offers the sentences that fit a decision, or a decision and one table."""

from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QDialog, QListWidgetItem, QWidget

from holgura import HolguraError
from holgura.base.messages import Message
from holgura.editing import edits
from holgura.editing.offers import offers_for
from holgura.editing.rule_search import shared_words
from holgura.editing.rules import Fillings, for_semiring
from holgura.editing.slot_renaming import tables_named
from holgura.language.sentences.catalogue import SENTENCES
from holgura.model import Decision, Rule
from holgura_desktop.common.text import cause_text, tr
from holgura_desktop.common.theme import colours
from holgura_desktop.common.widgets import Label, button, column, row
from holgura_desktop.common.wrapped_list import WrappedList
from holgura_desktop.document.descriptions import decision_text, rule_text
from holgura_desktop.document.document import Document
from holgura_desktop.forms.fields import TextField
from holgura_desktop.translation.core_messages import message_text

_RULE = Qt.ItemDataRole.UserRole


class RulePicker(QDialog):
    """The rule is added as it stands in the list, and selected so that its form can change it."""

    def __init__(
        self, parent: QWidget, document: Document, decision: Decision, table: str = ""
    ) -> None:
        super().__init__(parent)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle(
            tr("Add a rule about {table}").format(table=table) if table else tr("Add a rule")
        )
        self._document = document
        self.rules: list[Rule] = []
        self._filled: list[Rule] = []
        self._fillings: Fillings | None = None
        self.search, self.list = TextField(tr("Say the rule in a few words")), WrappedList()
        self.list.setSpacing(2)
        self.search.setToolTip(tr("Show the sentences that have these words"))
        self.list.setAccessibleName(tr("Sentences"))
        self.note = Label(tr("Its numbers and columns can be changed once it is added."), "muted")
        self.unmatched = Label(tone="warning")
        self.go = button(tr("Add"), tr("Add this rule to the model"), self._add)
        self.go.setDefault(True)
        cancel = button(tr("Cancel"), tr("Leave the model as it is"), self.reject)
        title = Label(decision_text(document.model, decision), bold=True)
        box = column(
            self,
            title,
            self.search,
            self.unmatched,
            self.list,
            self.note,
            row(None, None, cancel, self.go),
            margin=12,
        )
        box.setSpacing(8)
        self.resize(90 * self.fontMetrics().averageCharWidth(), 30 * self.fontMetrics().height())
        self.search.textChanged.connect(self._filter)
        self.list.itemDoubleClicked.connect(self._add)
        try:
            self._list_rules(decision, table)
        except HolguraError as error:
            self.note.say(cause_text(error), "error")
        self._filter()

    def _list_rules(self, decision: Decision, table: str) -> None:
        model = self._document.model
        said = [(rule.sentence, rule.decision, rule.slots) for rule in model.rules]
        offers = [
            for_semiring(model, offer.rule)
            for offer in offers_for(model, decision)
            if (offer.rule.sentence, decision.name, offer.rule.slots) not in said
            if not table or table in tables_named(offer.rule)
        ]
        offers.sort(key=lambda rule: not rule.enabled)
        self._fillings = Fillings(model, decision)
        others = [
            rule
            for rule in self._fillings.fitting(table)
            if all((rule.sentence, rule.slots) != (o.sentence, o.slots) for o in offers)
        ]
        for heading, rules in (
            (tr("Suggested by your tables"), offers),
            (tr("Other sentences"), others),
        ):
            if rules:
                item, font = QListWidgetItem(heading, self.list), self.font()
                font.setBold(True)
                item.setFont(font)
                item.setForeground(QColor(colours().accent))
                item.setFlags(Qt.ItemFlag.NoItemFlags)
            for rule in rules:
                name = message_text(rule.name) if isinstance(rule.name, Message) else rule.name
                item = QListWidgetItem(self.list)
                item.setData(_RULE, len(self.rules))
                self.rules.append(replace(rule, name=name, enabled=True))
        if not self.rules:
            self.note.say(
                tr("No sentence fits: no column of this table names what is decided."), "warning"
            )

    def _fill_in(self) -> None:
        """Rows and numbers that the typed words name go into the sentences that have room."""
        model, text = self._document.model, self.search.text()
        self._filled = self._fillings.from_words(self.rules, text) if self._fillings else []
        for item in map(self.list.item, range(self.list.count())):
            if item.data(_RULE) is not None:
                rule = self._filled[item.data(_RULE)]
                title = rule.name or message_text(SENTENCES[rule.sentence].title)
                item.setText(f"{title}\n    {rule_text(model, rule)}")

    def _filter(self) -> None:
        """Shows the sentences that have the most of the words, so a whole rule may be typed."""
        self._fill_in()
        typed, items = self.search.text(), list(map(self.list.item, range(self.list.count())))
        scores = [
            shared_words(typed, item.text()) * (item.data(_RULE) is not None) for item in items
        ]
        best, shown = max(scores, default=0), []
        for item, score in zip(items, scores, strict=True):
            item.setHidden(score < best)
            shown += [item] * (item.data(_RULE) is not None and score == best)
        for item in shown[:1]:
            self.list.setCurrentItem(item)
        self.unmatched.say(
            tr("No sentence has these words. Here are all of them.")
            if len(typed.strip()) > 2 and not best
            else ""
        )
        self.go.setEnabled(bool(shown))

    def _add(self) -> None:
        item = self.list.currentItem()
        if item is not None and item.data(_RULE) is not None:
            model, refs = edits.add(self._document.model, [self._filled[item.data(_RULE)]])
            self._document.edit(tr("Add a rule"), model, select=refs)
            self.accept()
