"""The form of an objective."""

from holgura.editing import edits
from holgura.editing.edits import Ref
from holgura_desktop.common.text import tr
from holgura_desktop.common.widgets import Label, button, row
from holgura_desktop.document.checker import Checker
from holgura_desktop.document.document import Document
from holgura_desktop.forms.fields import ChoiceField
from holgura_desktop.forms.form import ItemForm


class ObjectiveForm(ItemForm):
    def __init__(self, document: Document, checker: Checker, ref: Ref) -> None:
        super().__init__(document, checker, ref, tr("Objective"))
        senses = ChoiceField({"minimize": tr("Minimise"), "maximize": tr("Maximise")})
        self.bind_attribute("sense", tr("Aim"), senses, tr("Whether less or more is better"))
        tip = tr("A formula whose value is a number. Ctrl+Space lists the names.")
        self.bind_attribute("formula", "", self.formula_field("x + y"), tip)
        self._rank = Label(tone="muted")
        self.earlier = button(
            tr("Earlier"), tr("Make this objective matter more"), lambda: self._move(-1), "arrow-up"
        )
        self.later = button(
            tr("Later"), tr("Make this objective matter less"), lambda: self._move(1), "arrow-down"
        )
        self.rows.addRow(self._rank)
        self.rows.addRow(row(None, self.earlier, self.later, None))

    def take_focus(self) -> None:
        self.field("sense" if self.item.formula else "formula").setFocus()

    def adapt(self) -> None:
        at, count = self.ref.at, len(self.model.objectives)
        words = tr("Objective {rank} of {count}. The valuation comes first, then these in order.")
        self._rank.say(words.format(rank=at + 1, count=count))
        self.earlier.setEnabled(at > 0)
        self.later.setEnabled(at < count - 1)

    def _move(self, step: int) -> None:
        other = Ref("objectives", self.ref.at + step)
        self.document.edit(tr("Reorder"), edits.swap(self.model, self.ref, other), select=[other])
