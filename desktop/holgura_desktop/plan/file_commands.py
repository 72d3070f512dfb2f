"""Prints and exports what is on screen, and reads an edited workbook back."""

import os
from contextlib import suppress
from functools import partial
from pathlib import Path

from holgura import HolguraError
from holgura_desktop.common import dialogs
from holgura_desktop.common.background import AbandonedError
from holgura_desktop.common.preferences import Preferences
from holgura_desktop.common.text import sentence, tr
from holgura_desktop.common.waiting import wait_or_abandon
from holgura_desktop.document.document import Document
from holgura_desktop.document.storage import Storage
from holgura_desktop.plan.handing_out import OnScreen, PlanExportDialog, print_plan
from holgura_desktop.plan.panel import PlanPanel
from holgura_desktop.plan.state import Offer, PlanState, Shown
from holgura_desktop.shell.shell import Shell
from holgura_desktop.translation.core_messages import error_text, message_text


class FileCommands:
    def __init__(
        self,
        shell: Shell,
        document: Document,
        storage: Storage,
        preferences: Preferences,
        state: PlanState,
        panel: PlanPanel,
    ) -> None:
        self._shell, self._document, self._storage = shell, document, storage
        self._preferences, self._state, self._panel = preferences, state, panel

    def _on_screen(self, shown: Shown) -> OnScreen:
        panel, title = self._panel, self._document.model.name or self._document.title
        assert panel.view is not None
        return OnScreen(
            shown, title, panel.view, panel.page, panel.table.sheet, panel.search.text()
        )

    def print(self, shown: Shown) -> None:
        try:
            if self._panel.view is not None and print_plan(self._shell, self._on_screen(shown)):
                self._shell.notify(tr("Sent to the printer"))
        except HolguraError as error:
            self._shell.banners.post("file", error_text(error), error=True)

    def export(self, shown: Shown) -> None:
        if self._panel.view is not None:
            suggestion = self._storage.suggested_path(wording=tr("{title} plan"))
            dialog = PlanExportDialog(
                self._shell,
                self._on_screen(shown),
                suggestion,
                self._preferences,
                self._is_a_source,
            )
            dialog.exported.connect(self._shell.notify)
            dialog.open()

    def _is_a_source(self, path: Path) -> bool:
        sources = (each.source.path for each in self._document.model.records if each.source)
        return os.path.realpath(path) in map(os.path.realpath, sources)

    def read_back(self, shown: Shown) -> None:
        from holgura.plan.reports.reading_back import read_back

        path = dialogs.ask_file_to_import(self._shell, self._storage.suggested_path().parent)
        if path is None or shown.kept is None:
            return
        warnings: list[str] = []
        work = partial(read_back, shown.presentation, shown.kept, path, warnings.append)
        self._shell.banners.withdraw("file")
        try:
            with suppress(AbandonedError):
                read = wait_or_abandon(
                    self._shell, tr("Reading {name}…").format(name=path.name), work
                )
                self._state.propose(Offer(path.name, read.as_plan(None)))
                if self._state.offer is None:
                    self._panel.tell(
                        tr("The plan in {name} is the same as this one.").format(name=path.name)
                    )
        except HolguraError as error:
            self._shell.banners.post("file", error_text(error), error=True)
        if warnings:
            self._shell.banners.post("file", sentence("; ".join(map(message_text, warnings))))
