"""What a constraint says: a choice of kind, and that kind's own fields."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QSizePolicy, QWidget

from holgura.editing.kinds import BLANK, Filling, Shapes, kinds_for, recognise
from holgura.editing.references import Scopes
from holgura.language.syntax.tokens import quote_name
from holgura.model import Constraint, Table
from holgura_desktop.common.text import plain_tip, shortened, tr
from holgura_desktop.common.widgets import Label, column, discard
from holgura_desktop.forms.fields import ChoiceField
from holgura_desktop.forms.form import Form, add_row, form_layout
from holgura_desktop.forms.formula_fields import FormulaField
from holgura_desktop.forms.kind_editor import KindEditor
from holgura_desktop.forms.kind_words import kind_words
from holgura_desktop.forms.table_editor import TableEditor

Rule = str | Table

# Beyond this length, a formula is not worth the time that trying every kind would take.
_LONGEST_RECOGNISED = 4000


class RuleField(QWidget):
    """Its value is a formula or a table.

    Looking through the kinds loses nothing: each one's fields come back as they were left.
    """

    edited = Signal(object)
    refused = Signal(str)

    def __init__(self, form: Form) -> None:
        super().__init__()
        self._form = form
        self._kinds = {kind.key: kind for kind in kinds_for(form.model)}
        self._rule: Rule | None = None
        self._subjects: list[str] = []
        self._left: dict[str, Filling | Rule] = {}
        self.editor: KindEditor | TableEditor | FormulaField | None = None
        self._words = kind_words(self._kinds.values())
        names = {key: words.name for key, words in self._words.items()}
        self.kind = ChoiceField({**names, "table": tr("Table"), "formula": tr("Typed formula")})
        self.kind.setToolTip(tr("The kind of constraint"))
        for at, words in enumerate(self._words.values()):
            self.kind.setItemData(at, plain_tip(words.meaning), Qt.ItemDataRole.ToolTipRole)
        self.kind.edited.connect(self._change_kind)
        self._meaning = Label(tone="muted")
        self._preview = Label(bold=True)
        self._preview.setToolTip(tr("The formula that these fields make"))
        self._preview.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        for label in (self._meaning, self._preview):
            label.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        top = form_layout(None)
        add_row(top, tr("Kind"), self.kind)
        self._box = column(self, top, self._meaning, self._preview)
        self._box.setSpacing(7)
        self.setFocusProxy(self.kind)

    @property
    def violation_words(self) -> str:
        kind = self._kinds.get(self.kind.value)
        return self._words[kind.key].violation if kind else ""

    def display(self, value: Rule) -> None:
        if value == self._rule:
            return
        self._left.clear()
        if isinstance(value, Table):
            self._open("table", value)
        elif isinstance(self.editor, FormulaField) and self.editor.hasFocus():
            self._open("formula", value)
        else:
            shapes, kinds = Shapes(self._form.model), list(self._kinds.values())
            found = recognise(value, kinds, shapes) if len(value) <= _LONGEST_RECOGNISED else None
            self._open(*((found[0].key, found[1]) if found else ("formula", value)))
        self._rule = value
        self._note_subjects()
        self._explain()

    def underline(self, span: tuple[int, int] | None) -> None:
        if isinstance(self.editor, FormulaField):
            self.editor.underline(span)

    def _open(self, key: str, content: Filling | Rule) -> None:
        if self.editor is not None and self.editor.objectName() == key:
            self.editor.display(content)  # type: ignore[arg-type]
            return
        if self.editor is not None:
            self._box.removeWidget(self.editor)
            discard(self.editor)
        self.kind.display(key)
        if isinstance(content, str):
            self.editor = self._form.formula_field("x + y <= 10")
            self.editor.setToolTip(tr("A condition. Ctrl+Space lists the names; F1 has the rest."))
            self.editor.display(content)
        elif isinstance(content, Table):
            self.editor = TableEditor(content, self._form.document, self._form.checker)
        else:
            self.editor = KindEditor(self._kinds[key], content, self._form.operand_names)
        if not isinstance(self.editor, FormulaField):
            self.editor.refused.connect(self.refused)
        self.editor.setObjectName(key)
        self.editor.edited.connect(self._take_edit)
        self._box.insertWidget(2, self.editor)

    def _content(self) -> Filling | Rule:
        assert self.editor is not None
        if isinstance(self.editor, KindEditor):
            return self.editor.filling
        return self.editor.table if isinstance(self.editor, TableEditor) else self.editor.text()

    def _change_kind(self, key: str) -> None:
        assert self.editor is not None
        self._left[self.editor.objectName()] = self._content()
        content = self._left.get(key)
        if content is None and key == "formula":
            content = self._rule if isinstance(self._rule, str) else ""
        elif content is None:
            kind = self._kinds.get(key)
            content = kind.start(self._subjects) if kind else Table(self._subjects, [], "allowed")
        self._open(key, content)
        self._report()

    def _take_edit(self) -> None:
        self._left = {key: kept for key, kept in self._left.items() if key == "table"}
        self._report()
        self._note_subjects()

    def _report(self) -> None:
        content = self._content()
        if isinstance(content, Filling):
            content = self._kinds[self.kind.value].write(content, Shapes(self._form.model))
        self._rule = content
        self._explain()
        self.edited.emit(content)

    def _note_subjects(self) -> None:
        """Remembers the variables that the rule is about, to start the next kind with."""
        model, rule = self._form.model, self._rule
        if isinstance(rule, Table):
            self._subjects = list(rule.scope)
            return
        scopes = Scopes(model)
        if isinstance(self.editor, KindEditor) and not self.editor.filling.values.get("each"):
            subjects = [text for text in self.editor.subjects if scopes.of(Constraint(text))]
        else:
            subjects = []
        covered = scopes.of(Constraint(f"[{', '.join(subjects)}]"))
        others = [at for at in scopes.of(Constraint(rule or "")) if at not in covered]
        self._subjects = subjects + [quote_name(model.variables[at].name) for at in others]

    def _explain(self) -> None:
        kind = self._kinds.get(self.kind.value)
        table = tr("Marks each combination as allowed or forbidden, or gives its level or cost.")
        meaning = self._words[kind.key].meaning if kind else table * isinstance(self._rule, Table)
        self._meaning.say(shortened(meaning, 200))
        self._preview.say(shortened(str(self._rule).replace(BLANK, "?"), 200) if kind else "")
