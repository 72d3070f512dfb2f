"""The model being edited, with its selection and undo history. It knows no widgets."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from holgura.base.errors import Section
from holgura.editing.edits import Ref, identical
from holgura.formats.model_files import uncompressed_name
from holgura.model import Model, Semiring, semiring_of
from holgura_desktop.common.text import tr


def empty_model() -> Model:
    return Model(semiring="fuzzy")


@dataclass(frozen=True, slots=True)
class _State:
    model: Model
    selection: tuple[Ref, ...]


class Document(QObject):
    """Every change goes through `edit`. The selection is valid whenever a signal is sent.

    An undo step holds the whole model before and after, which is cheap because models share
    their unchanged items, and which cannot undo wrongly.
    """

    changed = Signal()
    selection_changed = Signal()
    loaded = Signal()
    status_changed = Signal()

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.path: Path | None = None
        self.history = QUndoStack(self)
        self.history.cleanChanged.connect(self.status_changed)
        self._state = _State(empty_model(), ())
        self._open_edit: _Edit | None = None

    @property
    def model(self) -> Model:
        return self._state.model

    @property
    def semiring(self) -> Semiring:
        return semiring_of(self.model)

    @property
    def selection(self) -> tuple[Ref, ...]:
        """In the order chosen, which gives a new constraint its direction."""
        return self._state.selection

    @property
    def modified(self) -> bool:
        return not self.history.isClean()

    @property
    def in_use(self) -> bool:
        return self.path is not None or self.model != empty_model()

    @property
    def title(self) -> str:
        return uncompressed_name(self.path).stem if self.path else self.model.name or tr("Untitled")

    def selected(self, section: Section) -> list[Ref]:
        return [ref for ref in self.selection if ref.section == section]

    def load(self, model: Model, path: Path | None = None, *, modified: bool = False) -> None:
        self.path = path
        self._open_edit = None
        self.history.clear()
        self._enter(_State(model, ()))
        if modified:
            self.history.resetClean()
        self.loaded.emit()
        self.status_changed.emit()

    def mark_saved(self, path: Path) -> None:
        self.path = path
        self._open_edit = None
        self.history.setClean()
        self.status_changed.emit()

    def select(self, refs: Iterable[Ref]) -> None:
        selection = tuple(dict.fromkeys(refs))
        if selection != self.selection:
            self._open_edit = None
            self._enter(_State(self.model, selection))

    def edit(
        self,
        text: str,
        model: Model,
        *,
        select: Iterable[Ref] | None = None,
        merge: Hashable = None,
    ) -> None:
        """Edits in a row with one `merge` key, such as keystrokes in a field, undo as one."""
        if identical(model, self.model):
            return
        after = _State(model, self.selection if select is None else tuple(select))
        if (continued := self._continued(merge)) is not None:
            continued.after = after
            self._enter(after)
        else:
            self._open_edit = _Edit(self, text, self._state, after, merge)
            self.history.push(self._open_edit)

    def amend(self, text: str, model: Model) -> None:
        """For what follows from the last edit, and so undoes with it, unless that edit is saved."""
        last = self.history.command(self.history.index() - 1)
        if isinstance(last, _Edit) and self.modified and not self.history.canRedo():
            last.after = _State(model, self.selection)
            self._open_edit = None
            self._enter(last.after)
        else:
            self.edit(text, model)

    def end_merging(self) -> None:
        """Makes the next edit an undo step of its own, whatever its key."""
        self._open_edit = None

    def model_before(self, merge: Hashable) -> Model:
        """The model as it was before the run of edits that this key would continue."""
        continued = self._continued(merge)
        return self.model if continued is None else continued.before.model

    def _continued(self, merge: Hashable) -> "_Edit | None":
        edit = self._open_edit
        return edit if merge is not None and edit is not None and edit.merge == merge else None

    def _enter(self, state: _State) -> None:
        before, self._state = self._state, state
        if state.model is not before.model:
            self.changed.emit()
        if state.selection != before.selection:
            self.selection_changed.emit()


class _Edit(QUndoCommand):
    def __init__(
        self, document: Document, text: str, before: _State, after: _State, merge: Hashable
    ) -> None:
        super().__init__(text)
        self._document = document
        self.before, self.after, self.merge = before, after, merge

    def redo(self) -> None:
        self._document._enter(self.after)

    def undo(self) -> None:
        self._document._open_edit = None
        self._document._enter(self.before)
