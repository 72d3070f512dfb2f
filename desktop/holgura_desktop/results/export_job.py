"""Writes every solution of a run, whether or not the table holds it. Safe on any thread."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from holgura import Run, Settings
from holgura.formats.export.solution_export import Export, ExportFormat, open_export
from holgura.solving.solutions import Solutions
from holgura_desktop.common.background import Checkpoint


@dataclass(slots=True)
class ExportJob:
    """`total` solutions were found. If fewer were kept, the search is repeated into the file."""

    solutions: Solutions
    order: Sequence[int]
    total: int
    settings: Settings
    written: int = 0

    @property
    def solves_again(self) -> bool:
        return self.total > len(self.solutions)

    def write(self, path: Path, format: ExportFormat, violations: bool, check: Checkpoint) -> int:
        def note(rows: int) -> None:
            self.written = rows
            check()

        with open_export(path, format, violations=violations, on_progress=note) as export:
            if self.solves_again:
                self._stream(export, check)
            else:
                export.add(self.solutions, self.order)
        return export.row_count

    def _stream(self, export: Export, check: Checkpoint) -> None:
        def take(batch: Solutions) -> None:
            export.add(batch, range(min(len(batch), self.total - export.row_count)))
            # A run that was stopped may have no end, so this one ends where that one did.
            if export.row_count >= self.total:
                run.stop()

        settings = replace(self.settings, time_limit=None, idle_limit=None)
        run = Run(self.solutions.problem, settings, keep=0, on_batch=take)
        run.supervise(check)
