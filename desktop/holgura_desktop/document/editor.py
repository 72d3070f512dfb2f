"""The edits that menus, the canvas and the outline offer. Each is one undo step."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QGuiApplication

from holgura.base.errors import HolguraError
from holgura.editing import edits, layout
from holgura.editing.edits import Item, Ref
from holgura.editing.kinds import Shapes, first_formula
from holgura.editing.membership import with_item, without_variables
from holgura.editing.references import Scopes
from holgura.formats.project.reader import parse_project
from holgura.formats.project.writer import project_text
from holgura.language.syntax.tokens import quote_name
from holgura.model import Constraint, Data, Definition, NamedDomain, Objective, Variable
from holgura.model.items import Position
from holgura_desktop.common.text import constraint_text, counted, sentences, shortened, tr
from holgura_desktop.document.document import Document
from holgura_desktop.translation.core_messages import error_text

_FIRST_DOMAIN = "1..9"
_MOST_NAMED = 4


def _consequences(touched: list[tuple[bool, Constraint]]) -> str:
    """Each constraint comes with whether it was spared, with fewer items."""

    def told(spared: bool, one: str, many: str) -> str:
        chosen = [each for fate, each in touched if fate == spared]
        names = [f"“{shortened(c.name or constraint_text(c), 40)}”" for c in chosen[:_MOST_NAMED]]
        listed = ", ".join(names + ["…"] * (len(chosen) > _MOST_NAMED))
        return f"{counted(len(chosen), one, many)} {listed}." if chosen else ""

    return sentences(
        told(False, tr("{n} constraint was deleted too:"), tr("{n} constraints were deleted too:")),
        told(
            True,
            tr("{n} constraint now has fewer items:"),
            tr("{n} constraints now have fewer items:"),
        ),
    )


class Editor(QObject):
    """`added` is sent once a new item is selected, so that its form can take the keyboard.

    `reached_further` says what a deletion did to constraints that were not selected.
    """

    added = Signal()
    pasted = Signal()
    rule_wanted = Signal(object, object)
    refused = Signal(str)
    reached_further = Signal(str)

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._document = document

    def add_variable(self, position: Position) -> None:
        """It takes the last variable's domain, since neighbours usually share one."""
        variables = self._document.model.variables
        domain = variables[-1].domain if variables else _FIRST_DOMAIN
        self.add(tr("Add variable"), Variable(self._fresh("x"), domain, position=position))

    def add_array(self, position: Position) -> None:
        array = Variable(self._fresh("a"), _FIRST_DOMAIN, index=["1..4"], position=position)
        self.add(tr("Add array"), array)

    def add_constraint(self, subjects: Sequence[str] | None = None) -> None:
        """On these pieces of formula, or else on the selected variables."""
        model = self._document.model
        if subjects is None:
            chosen = self._document.selected("variables")
            subjects = [quote_name(model.variables[ref.at].name) for ref in chosen]
        self.add(tr("Add constraint"), Constraint(first_formula(subjects, Shapes(model))))

    def add_data(self) -> None:
        self.add(tr("Add data"), Data(self._fresh("n"), 1))

    def add_domain(self) -> None:
        self.add(tr("Add domain"), NamedDomain(self._fresh("Domain"), "chain(low, medium, high)"))

    def add_definition(self) -> None:
        self.add(tr("Add definition"), Definition(self._fresh("rule"), ["a", "b"], "a != b"))

    def add_objective(self) -> None:
        model = self._document.model
        chosen = [model.variables[ref.at] for ref in self._document.selected("variables")]
        terms = [("sum({})" if v.index else "{}").format(quote_name(v.name)) for v in chosen]
        self.add(tr("Add objective"), Objective("minimize", " + ".join(terms)))

    def join(self, constraint: Ref, subject: str) -> None:
        """Adds a variable to the items of a constraint, if it lists any."""
        if (joined := with_item(self._document.model, constraint.at, subject)) is not None:
            text = tr("Add {name} to a constraint").format(name=subject)
            self._document.edit(text, joined, select=[constraint])

    def delete(self) -> None:
        document, before = self._document, self._document.model
        selection, scopes = set(document.selection), Scopes(before)
        variables = {ref.at for ref in document.selected("variables")}
        shrunk, spared = without_variables(before, variables)
        touched = [
            (at in spared, shrunk.constraints[at])
            for at, each in enumerate(before.constraints if variables else ())
            if Ref("constraints", at) not in selection and variables.intersection(scopes.of(each))
        ]
        document.edit(tr("Delete"), edits.remove(shrunk, selection), select=())
        if touched:
            self.reached_further.emit(_consequences(touched))

    def move(self, positions: Mapping[Ref, Position], *, nudge: bool = False) -> None:
        changes = {ref: {"position": position} for ref, position in positions.items()}
        moved = edits.update(self._document.model, changes)
        self._document.edit(tr("Move"), moved, merge="nudge" if nudge else None)

    def toggle_constraints(self) -> None:
        """Switches the selected constraints off, or on if all of them are off."""
        model, refs = self._document.model, self._document.selected("constraints")
        refs += self._document.selected("rules")
        enabled = not any(edits.item_at(model, ref).enabled for ref in refs)
        changed = edits.update(model, {ref: {"enabled": enabled} for ref in refs})
        self._document.edit(tr("Switch on") if enabled else tr("Switch off"), changed)

    def select_all(self) -> None:
        model = self._document.model
        self._document.select(
            Ref(section, at)
            for section in edits.SECTIONS
            for at in range(len(getattr(model, section)))
        )

    def copy(self) -> None:
        """The clipboard gets a project file, so a copy can travel between windows or by mail."""
        part = edits.extract(self._document.model, self._document.selection)
        QGuiApplication.clipboard().setText(project_text(part))

    def cut(self) -> None:
        self.copy()
        self.delete()

    def paste(self) -> None:
        self._insert(tr("Paste"), QGuiApplication.clipboard().text())

    def duplicate(self) -> None:
        part = edits.extract(self._document.model, self._document.selection)
        self._insert(tr("Duplicate"), project_text(part))

    def _insert(self, text: str, project: str) -> None:
        model = self._document.model
        try:
            part = layout.complete_layout(parse_project(project, lambda _: None))
        except HolguraError:
            self.refused.emit(tr("The clipboard holds no part of a model."))
            return
        # Boxes find their own place among their variables.
        part = replace(part, constraints=[replace(c, position=None) for c in part.constraints])
        try:
            model, refs = edits.paste(model, part, layout.shift_clear_of(model, part))
        except HolguraError as error:
            self.refused.emit(error_text(error))
            return
        self._document.edit(text, model, select=refs)
        self.pasted.emit()

    def _fresh(self, stem: str) -> str:
        return edits.fresh_name(stem, edits.taken_names(self._document.model))

    def add(self, text: str, item: Item) -> None:
        model, refs = edits.add(self._document.model, [item])
        self._document.edit(text, model, select=refs)
        self.added.emit()
