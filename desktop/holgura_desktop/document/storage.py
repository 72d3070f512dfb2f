"""Opens and saves the document, and asks before anything unsaved would be lost."""

import hashlib
import os
import re
from collections.abc import Sequence
from functools import partial
from itertools import chain
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QFileSystemWatcher, QObject, QTimer, Signal
from PySide6.QtWidgets import QWidget

import holgura
from holgura.base.checkpoint import Checkpoint, never_stop
from holgura.base.errors import HolguraError, MissingDataError
from holgura.editing.layout import complete_layout
from holgura.formats.files import read_bytes
from holgura.formats.model_files import FOREIGN_FORMATS
from holgura.model import Model
from holgura_desktop.common import dialogs
from holgura_desktop.common.background import AbandonedError
from holgura_desktop.common.preferences import Preferences
from holgura_desktop.common.text import tr
from holgura_desktop.common.waiting import wait_for, wait_or_abandon
from holgura_desktop.document.document import Document, empty_model
from holgura_desktop.document.recovery import Autosave, Orphan, find_orphans
from holgura_desktop.shell.banners import Banners, Choice
from holgura_desktop.translation.core_messages import error_text, message_text
from holgura_desktop.translation.samples import retitled

SUFFIX = ".holgura"


def _digest(path: Path) -> bytes | None:
    try:
        return hashlib.sha256(read_bytes(path)).digest() if path.is_file() else None
    except (HolguraError, OSError):
        return None


def _laid_out(model: Model, checkpoint: Checkpoint = never_stop) -> Model:
    nodes = (model.variables, model.records, model.calendars, model.decisions, model.rules)
    is_placed = all(each.position for items in nodes for each in items)
    return model if is_placed else complete_layout(model, checkpoint)


_WORKBOOK_SUFFIXES = (".xlsx", ".xlsm", ".xls", ".ods", ".csv", ".tsv")


class _Read(NamedTuple):
    """`digest` is taken first, so that a change made during the reading is noticed later."""

    digest: bytes | None
    model: Model
    warnings: list[str]


def _read(path: Path, checkpoint: Checkpoint, data: Sequence[Path] = ()) -> _Read:
    digest, warnings = _digest(path), list[str]()
    model = holgura.load(path, warnings.append, data=data, checkpoint=checkpoint)
    # The window shows every item, so a foreign file's are written out here and not as it paints.
    for _ in chain(model.variables, model.constraints):
        checkpoint()
    return _Read(digest, _laid_out(model, checkpoint), warnings)


class Storage(QObject):
    """Methods that return a truth value say whether they went through."""

    workbook_wanted = Signal(object, object)

    def __init__(
        self, window: QWidget, document: Document, preferences: Preferences, banners: Banners
    ) -> None:
        super().__init__(window)
        self._window = window
        self._document = document
        self._preferences = preferences
        self._banners = banners
        # The file's content as this window last read or wrote it.
        self._known: bytes | None = None
        self._watcher = QFileSystemWatcher(self)
        # Other programs write in several steps, so wait for them to finish.
        self._settled = QTimer(self, singleShot=True, interval=200)
        self._settled.timeout.connect(self._look_at_disk)
        self._watcher.fileChanged.connect(lambda: self._settled.start())
        self._watcher.directoryChanged.connect(self._look_for_file)
        self.autosave = Autosave(document, preferences.recovery_folder)
        self.autosave.failed.connect(self._report_autosave)

    def suggested_path(self, suffix: str = "", wording: str = "{title}") -> Path:
        document, recent = self._document, self._preferences.recent_files
        beside = document.path or (recent[0] if recent else None)
        name = re.sub(r'[\\/:*?"<>|\s]+', " ", wording.format(title=document.title)).strip()
        return (beside.parent if beside else Path.home()) / (name + suffix)

    def may_discard(self) -> bool:
        if not self._document.modified:
            return True
        answer = dialogs.ask_about_unsaved(self._window, self._document.title)
        return self.save() if answer == "save" else answer == "discard"

    def new(self) -> None:
        if self.may_discard():
            self._adopt(empty_model(), None)

    def open_unsaved(self, model: Model) -> bool:
        """A model made from another becomes a new document, with no file yet."""
        if may_go_on := self.may_discard():
            self._adopt(_laid_out(model), None, modified=True)
        return may_go_on

    def choose_and_open(self) -> None:
        folder = self._preferences.last_folder or self.suggested_path().parent
        if path := dialogs.ask_file_to_open(self._window, folder):
            self._preferences.remember_folder(path.parent)
            self.open(path)

    def open(self, path: Path, *, as_copy: bool = False) -> bool:
        """A sample's copy has no file of its own yet, so saving it cannot overwrite the sample."""
        path = path.absolute()
        if path.suffix.lower() in _WORKBOOK_SUFFIXES:
            self.workbook_wanted.emit([path], None)
            return False
        # Asking comes first, because the answer may be to save to this very file.
        if not self.may_discard() or (read := self._read(path)) is None:
            return False
        self._adopt(retitled(read.model) if as_copy else read.model, None if as_copy else path)
        self._known = read.digest
        if not as_copy:
            self._preferences.remember_file(path)
        if read.warnings:
            self._banners.post(
                "file", f"{path.name}: " + "; ".join(map(message_text, read.warnings))
            )
        return True

    def save(self) -> bool:
        path = self._document.path
        if path is None or path.suffix.lower() != SUFFIX:
            return self.save_as()
        if _digest(path) not in (None, self._known):
            question = tr("{name} was changed outside this window. Overwrite those changes?")
            if not dialogs.confirm(self._window, question.format(name=path.name), tr("Overwrite")):
                return False
        return self._write(path)

    def save_as(self) -> bool:
        kinds = {SUFFIX: tr("Holgura models")}
        suggestion = self.suggested_path(SUFFIX)
        path = dialogs.ask_file_to_write(self._window, tr("Save the model"), suggestion, kinds)
        return path is not None and self._write(path)

    def export_model(self) -> bool:
        """Writes a copy for another solver; the document keeps its own file."""
        titles = {".wcsp": tr("Weighted constraint problems"), ".mzn": tr("MiniZinc models")}
        kinds = {each.extension: titles[each.extension] for each in FOREIGN_FORMATS if each.write}
        suggestion = self.suggested_path(next(iter(kinds)))
        path = dialogs.ask_file_to_write(self._window, tr("Export the model"), suggestion, kinds)
        if path is None:
            return False
        notes: list[str] = []
        text = tr("Exporting {name}…").format(name=path.name)
        work = partial(holgura.export_model, self._document.model, path, notes.append)
        try:
            wait_for(self._window, text, work, can_cancel=False)
        except HolguraError as error:
            self._banners.post(
                "file", tr("Not exported: {why}").format(why=error_text(error)), error=True
            )
            return False
        wrote = tr("Wrote {path}").format(path=path)
        self._banners.post("file", "; ".join([wrote, *map(message_text, notes)]))
        return True

    def offer_recovery(self) -> None:
        for orphan in find_orphans(self._preferences.recovery_folder):
            title = orphan.origin.name if orphan.origin else orphan.model.name or tr("Untitled")
            text = tr("Holgura ended before “{title}” was saved. There is a copy from {time}.")
            self._banners.post(
                orphan.copy.name,
                text.format(title=title, time=f"{orphan.written:%Y-%m-%d %H:%M}"),
                Choice(tr("Recover"), tr("Open the copy"), partial(self._recover, orphan)),
                Choice(tr("Discard"), tr("Delete the copy"), partial(self._discard, orphan)),
            )

    def _recover(self, orphan: Orphan) -> None:
        if self.may_discard():
            self._adopt(_laid_out(orphan.model), orphan.origin, modified=True)
            # A file written after the copy holds work that the copy lacks; saving will ask.
            origin = orphan.origin
            if origin and origin.is_file() and origin.stat().st_mtime <= orphan.written.timestamp():
                self._known = _digest(origin)
            if self.autosave.write_now():
                self._discard(orphan)

    def _discard(self, orphan: Orphan) -> None:
        orphan.discard()
        self._banners.withdraw(orphan.copy.name)

    def _read(self, path: Path) -> _Read | None:
        text = tr("Opening {name}…").format(name=path.name)
        try:
            try:
                return wait_or_abandon(self._window, text, partial(_read, path))
            except MissingDataError:
                if not (data := dialogs.ask_data_files(self._window, path)):
                    raise
                return wait_or_abandon(self._window, text, partial(_read, path, data=data))
        except HolguraError as error:
            self._banners.post("file", error_text(error), error=True)
        except AbandonedError:
            pass
        return None

    def _write(self, path: Path) -> bool:
        try:
            holgura.save(self._document.model, path)
        except HolguraError as error:
            elsewhere = Choice(tr("Save as…"), tr("Save in another place"), self.save_as)
            self._banners.post("file", error_text(error), elsewhere, error=True)
            return False
        self._document.mark_saved(path)
        self._known = _digest(path)
        self._preferences.remember_file(path)
        self._banners.withdraw("file", "disk")
        self._watch()
        return True

    def _adopt(self, model: Model, path: Path | None, *, modified: bool = False) -> None:
        self._known = None
        self._banners.withdraw("file", "disk")
        self._document.load(model, path, modified=modified)
        self._watch()

    def _watch(self) -> None:
        """Qt stops watching a file that is removed or renamed, as in an atomic save.

        So the file is watched afresh each time, and while it is gone the nearest folder that
        exists is watched for its return.
        """
        if watched := self._watcher.files() + self._watcher.directories():
            self._watcher.removePaths(watched)
        if (path := self._document.path) is not None:
            for each in (path, *path.parents):
                if os.path.exists(each) and self._watcher.addPath(str(each)):
                    break

    def _look_for_file(self) -> None:
        path = self._document.path
        if path is not None and os.path.exists(path):
            self._settled.start()
        else:
            self._watch()

    def _look_at_disk(self) -> None:
        self._watch()
        path = self._document.path
        if path is None or (found := _digest(path)) == self._known:
            self._banners.withdraw("disk")
            return
        # The window now holds the only copy of its version, so closing must ask.
        self._document.history.resetClean()
        if found is None:
            text = tr("{name} is no longer on disk.")
            choice = Choice(tr("Save"), tr("Write the file again"), self.save)
        else:
            text = tr("{name} was changed by another program.")
            tip = tr("Show the file as it is now. Undo brings your version back.")
            choice = Choice(tr("Reload"), tip, partial(self._reload, path))
        self._banners.post("disk", text.format(name=path.name), choice)

    def _reload(self, path: Path) -> None:
        if (read := self._read(path)) is not None:
            self._document.edit(tr("Reload"), read.model, select=())
            self._document.mark_saved(path)
            self._known = read.digest
            self._banners.withdraw("file", "disk")

    def _report_autosave(self, cause: str) -> None:
        text = tr("No recovery copy is being kept, so save often. {cause}")
        self._banners.post("autosave", text.format(cause=cause))
