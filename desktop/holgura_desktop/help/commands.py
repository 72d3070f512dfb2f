"""The Help menu."""

from PySide6.QtCore import QObject

from holgura_desktop.common.text import tr
from holgura_desktop.help.about import show_about
from holgura_desktop.help.manual import Manual
from holgura_desktop.shell.shell import Shell


class HelpCommands(QObject):
    def __init__(self, shell: Shell) -> None:
        super().__init__(shell)
        self.manual: Manual | None = None
        self._shell = shell
        tip = tr("Read the manual")
        shell.add_command(
            "help/pages", tr("&Manual"), tip, self.show_manual, "F1", icon="help-circle-outline"
        )
        tip = tr("From a spreadsheet to a rota on paper, step by step")
        shell.add_command("help/pages", tr("Tutorial for &planners"), tip, self.show_planning)
        tip = tr("Draw and solve a small timetable, step by step")
        shell.add_command(
            "help/pages", tr("&Tutorial"), tip, self.show_tutorial, icon="school-outline"
        )
        tip = tr("Show the version and the licences")
        self.about = shell.add_command(
            "help/about", tr("&About Holgura"), tip, lambda: show_about(shell)
        )

    def show_manual(self) -> None:
        self._bring_up()

    def show_planning(self) -> None:
        self._bring_up().open_page("planning")

    def show_tutorial(self) -> None:
        self._bring_up().open_page("tutorial")

    def _bring_up(self) -> Manual:
        self.manual = manual = self.manual or Manual(self._shell)
        manual.show()
        manual.raise_()
        manual.activateWindow()
        return manual
