"""The effort of the search, for the status bar."""

from PySide6.QtWidgets import QLabel

from holgura_desktop.run.runner import Runner
from holgura_desktop.run.verdict import effort


class EffortLabel(QLabel):
    def __init__(self, runner: Runner) -> None:
        super().__init__(margin=3)
        self._runner = runner
        runner.progressed.connect(self._follow)

    def _follow(self) -> None:
        run, samples = self._runner.run, self._runner.samples
        self.setText(effort(run, samples[-1]) if run and samples else "")
