"""Takes the manual's pictures from the real window: `python .ci/pictures.py en`, or `es`."""

import sys
import time
from dataclasses import replace
from decimal import Decimal
from pathlib import Path
from tempfile import TemporaryDirectory

from PySide6.QtCore import QEvent, Qt, QTimer
from PySide6.QtWidgets import QApplication, QWidget

from holgura import Constraint, Model, Variable, find_sample
from holgura.editing.edits import Ref
from holgura.editing.templates.examples import write_example
from holgura_desktop.application import open_window
from holgura_desktop.common.background import Worker
from holgura_desktop.common.preferences import Preferences
from holgura_desktop.explain.pin_table import PIN
from holgura_desktop.main_window import MainWindow
from holgura_desktop.records.workbook_dialog import WorkbookDialog
from holgura_desktop.translation.languages import Language

DOCS = Path(__file__).parent.parent / "docs"
# What the tutorial has its reader type: the exams, and then the constraints' names.
TYPED: dict[Language, tuple[str, str]] = {
    "en": ("Maths, Physics, History, Art", "one a day, day to revise, day of rest, art comes last"),
    "es": (
        "Álgebra, Física, Historia, Arte",
        "uno por día, día de repaso, día de descanso, arte al final",
    ),
}
_QUIET_SECONDS, _PLANNING_MILLISECONDS = 0.6, 20_000


class Photographer:
    def __init__(self, window: MainWindow, language: Language) -> None:
        self.window, self.language = window, language
        self.folder = DOCS / ("images" if language == "en" else f"{language}/images")
        self.folder.mkdir(exist_ok=True)

    def wait(self) -> None:
        """Until no background work has run for a while."""
        busy_at = time.monotonic()
        while time.monotonic() < busy_at + _QUIET_SECONDS:
            QApplication.processEvents()
            QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
            time.sleep(0.02)
            tops = QApplication.topLevelWidgets()
            if self.window.runner.running or any(
                w.busy for t in tops for w in t.findChildren(Worker)
            ):
                busy_at = time.monotonic()

    def take(self, name: str, widget: QWidget | None = None) -> None:
        self.wait()
        (widget or self.window).grab().save(str(self.folder / f"{name}.png"))

    def open_sample(self, key: str) -> None:
        self.window.document.history.setClean()
        self.window.storage.open(find_sample(key).path, as_copy=True)
        self.wait()

    def solve(self) -> None:
        self.window.run_commands.start()
        self.wait()

    def overview(self) -> None:
        self.open_sample("map-colouring")
        self.solve()
        self.take("window")

    def planning(self, folder: Path) -> None:
        write_example("rota", book := folder / "Rota.xlsx", str)
        self.window.document.history.setClean()
        self.window.show_start_page()
        self.window.workbooks.open([book], "rota")
        self.wait()
        dialog = QApplication.activeModalWidget()
        assert isinstance(dialog, WorkbookDialog)
        self.take("planner-rules", dialog)
        dialog.solve.click()
        QTimer.singleShot(_PLANNING_MILLISECONDS, self.window.runner.stop)
        self.take("plan")

    def tutorial(self) -> None:
        window, shell = self.window, self.window.shell
        (a, b, c, d), names = (text.split(", ") for text in TYPED[self.language])
        places = {a: (0, 0), b: (420, 0), c: (420, 260), d: (0, 260)}
        formulas = (
            f"alldifferent([{a}, {b}, {c}, {d}])",
            f"{a} + 1 < {b}",
            f"{b} + 1 < {c}",
            f"{c} < {d}",
        )
        rules = [Constraint(text, name=name) for text, name in zip(formulas, names, strict=True)]
        variables = [Variable(name, "1..5", position=place) for name, place in places.items()]
        model = Model(semiring="fuzzy", variables=variables, constraints=rules)
        window.document.load(replace(model, constraints=rules[:3]))
        window.document.select([Ref("constraints", 2)])
        self.take("tutorial-domains")
        window.document.load(model)
        shell.show_dock("why")
        self.take("tutorial-conflict")
        rules[1:3] = replace(rules[1], penalty=0.1), replace(rules[2], penalty=0.5)
        window.document.load(replace(model, constraints=rules, cut=Decimal("0.7")))
        shell.show_dock("cuts")
        self.solve()
        self.take("tutorial-valuation")
        window.document.load(replace(model, constraints=rules))
        self.solve()
        shell.views.show_view(window.plans.view)
        shell.show_dock("what-if")
        self.wait()
        what_if = window.explanations.what_if.panel
        what_if.table.setData(what_if.table.index(1, PIN), "3")
        what_if.go.click()
        self.take("tutorial-what-if")

    def lab(self) -> None:
        self.open_sample("four-queens")
        self.window.lab_commands.open_lab(0)
        lab = self.window.lab_commands.lab
        assert lab is not None
        lab.resize(1280, 720)
        self.wait()
        player = lab.propagation.player
        player.last.trigger()
        player.view.value_clicked.emit(0, 1)
        self.wait()
        for _ in range(2):
            player.skip.trigger()
        self.take("lab-propagation", lab)
        lab.show_page(1)
        self.wait()
        page = lab.algorithms
        page.player.go_to(24)
        page.player.ask.click()
        self.take("lab-quiz", lab)
        page.player.ask.click()
        page.rival.setCurrentIndex(page.rival.findData("fc"))
        self.wait()
        page.player.skip.trigger()
        self.take("lab-algorithms", lab)
        self.open_sample("queens")
        lab.comparison.limit.setValue(30)
        for number, name, start in (
            (2, "tree", lab.tree.start),
            (3, "compare", lab.comparison.start),
        ):
            lab.show_page(number)
            start()
            while lab.tree.searching:
                self.wait()
            self.take(f"lab-{name}", lab)


def main(language: Language) -> None:
    application = QApplication([])
    with TemporaryDirectory() as profile:
        preferences = Preferences(Path(profile))
        preferences.language, preferences.theme = language, "light"
        window = open_window(application, preferences)
        sys.excepthook = sys.__excepthook__
        window.setWindowState(Qt.WindowState.WindowNoState)
        window.resize(1366, 768)
        photographer = Photographer(window, language)
        if language == "en":
            photographer.overview()
        photographer.tutorial()
        photographer.lab()
        if language == "en":
            photographer.planning(Path(profile))
        window.document.history.setClean()
        window.close()


if __name__ == "__main__":
    main("es" if sys.argv[1:] == ["es"] else "en")
