"""Keeps a copy of unsaved work, and finds the copies left by windows that were killed."""

import uuid
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import datetime
from pathlib import Path

from PySide6.QtCore import QLockFile, QObject, QTimer, Signal

import holgura
from holgura.base.errors import HolguraError
from holgura.model import Model
from holgura_desktop.document.document import Document
from holgura_desktop.translation.core_messages import error_text

AUTOSAVE_MILLISECONDS = 2000

# A copy is an ordinary project file with one more key, which holds the path it came from.
_ORIGIN = "recovered_from"


@dataclass(frozen=True, slots=True)
class Orphan:
    """Holding `lock` keeps other windows from offering the same copy."""

    copy: Path
    lock: QLockFile
    model: Model
    origin: Path | None
    written: datetime

    def discard(self) -> None:
        _remove(self.copy)
        self.lock.unlock()


def _lock_for(copy: Path) -> QLockFile:
    lock = QLockFile(str(copy.with_suffix(".lock")))
    # A lock goes stale when its process has gone, never through age.
    lock.setStaleLockTime(0)
    return lock


def _remove(copy: Path) -> None:
    with suppress(OSError):
        copy.unlink()


def find_orphans(folder: Path) -> list[Orphan]:
    orphans = []
    for copy in sorted(folder.glob("*.holgura")):
        lock = _lock_for(copy)
        if not lock.tryLock(0):
            continue
        try:
            model = holgura.load(copy, lambda _: None)
            written = datetime.fromtimestamp(copy.stat().st_mtime)
        except (HolguraError, OSError):
            lock.unlock()
            continue
        extra = dict(model.extra)
        origin = extra.pop(_ORIGIN, None)
        path = Path(origin) if origin and isinstance(origin, str) else None
        orphans.append(Orphan(copy, lock, replace(model, extra=extra), path, written))
    return orphans


class Autosave(QObject):
    """The copy exists exactly while the document has unsaved changes."""

    failed = Signal(str)

    def __init__(self, document: Document, folder: Path) -> None:
        super().__init__(document)
        self._document = document
        self._copy = folder / f"{uuid.uuid4().hex}.holgura"
        self._lock = _lock_for(self._copy)
        # One thread, so that writes and removals happen in the order they were asked for.
        self._disk = ThreadPoolExecutor(1, "holgura-autosave")
        self._last: Future[None] | None = None
        self._timer = QTimer(self, interval=AUTOSAVE_MILLISECONDS)
        self._timer.timeout.connect(self._tick)
        self._timer.start()
        self._stale = False
        document.changed.connect(self._note_change)
        document.status_changed.connect(self._note_change)

    def write_now(self) -> bool:
        """Whether the work is safe on disk when this returns."""
        return self._synchronise().exception() is None

    def close(self) -> None:
        """For an orderly end, when the user has saved the work or chosen not to."""
        self._timer.stop()
        self._disk.shutdown()
        _remove(self._copy)
        self._lock.unlock()

    def _note_change(self) -> None:
        self._stale = True

    def _tick(self) -> None:
        if self._last is not None:
            if not self._last.done():
                return
            if (error := self._last.exception()) is not None:
                self.failed.emit(error_text(error))
        self._last = self._synchronise() if self._stale else None

    def _synchronise(self) -> Future[None]:
        document, self._stale = self._document, False
        if not document.modified:
            return self._disk.submit(_remove, self._copy)
        if not self._lock.isLocked():
            with suppress(OSError):  # The write that follows reports it.
                self._copy.parent.mkdir(parents=True, exist_ok=True)
            self._lock.tryLock(0)
        extra = {**document.model.extra, _ORIGIN: str(document.path or "")}
        return self._disk.submit(holgura.save, replace(document.model, extra=extra), self._copy)
