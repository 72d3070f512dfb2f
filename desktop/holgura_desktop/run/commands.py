"""Solve, Stop and Clear, and the banners that say why a run could not go ahead."""

from collections.abc import Callable

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from holgura.base.errors import HolguraError, ModelError
from holgura.editing.unfilled import as_in_a_form
from holgura.model.settings import Goal
from holgura_desktop.common.text import cause_text, seconds_text, sentence, tr
from holgura_desktop.document.checker import ref_of
from holgura_desktop.document.document import Document
from holgura_desktop.run.nearest_miss import NearestMiss
from holgura_desktop.run.runner import Runner
from holgura_desktop.shell.banners import Choice
from holgura_desktop.shell.shell import Shell
from holgura_desktop.translation.core_messages import error_text, message_text


class RunCommands(QObject):
    """`starting` comes before a run; `fault_selected` asks for the selection to be shown.

    Each of `refusals` returns a field, if it has one, whose text the model does not hold.
    """

    starting = Signal()
    fault_selected = Signal()

    def __init__(self, shell: Shell, document: Document, runner: Runner) -> None:
        super().__init__(shell)
        self.refusals: list[Callable[[], QWidget | None]] = []
        self._banners, self._document, self._runner = shell.banners, document, runner
        self._other_search = False
        add = shell.add_command
        self.solve = add("solve/run", tr("&Solve"), tr("Solve the model"), self.start, "F5")
        tip = tr("Stop, and keep what was found")
        self.stop = add("solve/run", tr("S&top"), tip, runner.stop, "Esc", icon="stop")
        tip = tr("Clear the results")
        self.clear = add("solve/run", tr("&Clear the results"), tip, runner.clear, icon="broom")
        for signal in (document.changed, runner.progressed):
            signal.connect(self._enable)
        document.changed.connect(lambda: shell.banners.withdraw("solve"))
        runner.finished.connect(self._show_warnings)
        runner.finished.connect(self._offer_to_go_on)
        runner.replaced.connect(lambda: shell.banners.withdraw("idle"))
        NearestMiss(shell, runner)
        runner.failed.connect(self._explain_failure)
        self._enable()

    def may_start(self) -> bool:
        """Refuses, and says so, while a field shows one setting and the model holds another."""
        for refusal in self.refusals:
            if field := refusal():
                field.setFocus()
                self._banners.post("solve", tr("Correct the marked field, then solve."), error=True)
                return False
        self._banners.withdraw("solve")
        return True

    def start(self, goal: Goal | None = None) -> None:
        if self.may_start():
            self.starting.emit()
            self._runner.start(goal)

    def note_other_search(self, searching: bool) -> None:
        """Stop also serves a search that is not the runner's."""
        self._other_search = searching
        self._enable()

    def _enable(self) -> None:
        runner = self._runner
        self.solve.setEnabled(
            bool(self._document.model.variables or self._document.model.decisions)
            and not runner.running
        )
        self.stop.setEnabled(runner.running or self._other_search)
        self.clear.setEnabled(runner.run is not None)

    def _show_warnings(self) -> None:
        run = self._runner.run
        if run and run.result and run.result.warnings:
            self._banners.post("solve", sentence("; ".join(map(message_text, run.result.warnings))))

    def _offer_to_go_on(self) -> None:
        run = self._runner.run
        if run and run.result and run.result.interruption == "no improvement":
            text = tr(
                "The search stopped, as it had found nothing better for {time}. "
                "A better solution may still exist."
            ).format(time=seconds_text(run.settings.idle_limit or 0))
            tip = tr("Search on from the best so far, and wait twice as long")
            self._banners.post("idle", text, Choice(tr("Go on"), tip, self._go_on))

    def _go_on(self) -> None:
        if self.may_start():
            self.starting.emit()
            self._runner.go_on()

    def _explain_failure(self, error: HolguraError, still_applies: bool) -> None:
        text = error_text(error)
        if isinstance(error, ModelError) and str(error.place):
            text = f"{message_text(as_in_a_form(error).where)}: {cause_text(error)}"
            if still_applies and (ref := ref_of(error)):
                self._document.select([ref])
                self.fault_selected.emit()
        self._banners.post(
            "solve", tr("Cannot solve. {fault}").format(fault=sentence(text)), error=True
        )
