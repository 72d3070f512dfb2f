"""Places the explaining panels in the window, and joins them to the menus."""

from functools import partial

from PySide6.QtCore import QObject, Qt, Signal

from holgura.editing.waivers import typed_ref
from holgura.explain import Repair, Widening
from holgura_desktop.common.panel import Deferred, Panel
from holgura_desktop.common.text import tr
from holgura_desktop.common.text_size import scale_icons
from holgura_desktop.common.theme import icon
from holgura_desktop.common.widgets import button
from holgura_desktop.document.checker import Checker
from holgura_desktop.document.document import Document
from holgura_desktop.document.picture_export import PictureExport
from holgura_desktop.explain import words
from holgura_desktop.explain.compare_panel import ComparePanel
from holgura_desktop.explain.cut_panel import CutPanel
from holgura_desktop.explain.diagnosis import Diagnosis
from holgura_desktop.explain.gaps_panel import GapsPanel
from holgura_desktop.explain.relations_panel import RelationsPanel
from holgura_desktop.explain.what_if_panel import WhatIfPanel
from holgura_desktop.explain.why_panel import WhyPanel
from holgura_desktop.results.focus import Focus
from holgura_desktop.run.runner import Runner
from holgura_desktop.shell.shell import Shell

_ALARM_STYLE = """
QPushButton { background: #c0262d; color: white; border: 2px solid #8f1a20;
              border-radius: 5px; padding: 1px 10px; font-weight: 600; }
QPushButton:hover { background: #a61f26; }
QPushButton:focus { border-color: #ffc9c5; }
"""


class Explanations(QObject):
    """Each panel is a tab behind one that is there anyway, so none of them takes any room.

    `opened` asks for the selection's form. `repaired` follows an edit that wants a new run.
    `listing_wanted` is the cut explorer's signal, and `searching_changed` the what-if's.
    """

    opened = Signal()
    repaired = Signal()
    listing_wanted = Signal()
    searching_changed = Signal(bool)

    def __init__(
        self,
        shell: Shell,
        document: Document,
        checker: Checker,
        runner: Runner,
        focus: Focus,
        export_picture: PictureExport,
    ) -> None:
        super().__init__(shell)
        self._shell, self._document, self._checker = shell, document, checker
        self.diagnosis = Diagnosis(document, checker, runner)
        self._focus, self._export_picture, self._cluster = focus, export_picture, runner.cluster
        self.why, self.what_if = Deferred(self._make_why), Deferred(self._make_what_if)
        self.compare = Deferred(partial(ComparePanel, document, focus))
        self.cuts = Deferred(self._make_cuts)
        self.gaps = Deferred(partial(GapsPanel, checker))
        self.relations = Deferred(partial(RelationsPanel, checker))
        self._add_docks()
        self._add_views()
        self._add_alarm()
        runner.finished.connect(self._explain_run)

    def stop(self) -> None:
        if self.what_if.made is not None:
            self.what_if.made.stop()

    def _make_why(self) -> WhyPanel:
        panel = WhyPanel(self.diagnosis, self._focus)
        panel.opened.connect(self._open_constraint)
        panel.repairs.chosen.connect(self._repair)
        return panel

    def _make_what_if(self) -> WhatIfPanel:
        panel = WhatIfPanel(self._document, self._checker, self._focus)
        panel.searching_changed.connect(lambda: self.searching_changed.emit(panel.searching))
        return panel

    def _make_cuts(self) -> CutPanel:
        panel = CutPanel(
            self._document, self._checker, self._focus, self._export_picture, self._cluster
        )
        panel.listing_wanted.connect(self.listing_wanted)
        return panel

    def _add_docks(self) -> None:
        tip = tr("Why there is no solution, or why this one is valued as it is")
        self._dock("why", tr("Why"), self.why, "form", tip, "Ctrl+Shift+W")
        tip = tr("Pin values, and find the nearest solution that keeps them")
        self._dock("what-if", tr("What if"), self.what_if, "form", tip, "Ctrl+Shift+F")
        tip = tr("Two solutions or earlier runs side by side")
        self._dock("compare", tr("Compare"), self.compare, "form", tip, "Ctrl+Shift+M")
        tip = tr("The number of solutions at each cut")
        self._dock("cuts", tr("Cut explorer"), self.cuts, "progress", tip, "Ctrl+Shift+X")

    def _dock(self, key: str, title: str, panel: Panel, behind: str, tip: str, keys: str) -> None:
        self._shell.add_dock(key, title, panel, behind)
        self._shell.add_dock_command("explain/panels", key, tip, keys)

    def _add_views(self) -> None:
        views = self._shell.views
        views.add(self.gaps, tr("Gaps"), tr("How far apart the events can be"), offered=False)
        tip = tr("The relations of time that can hold")
        views.add(self.relations, tr("Relations"), tip, offered=False)
        self._checker.checked.connect(self._offer_times)

    def _add_alarm(self) -> None:
        """In the status bar, where it cannot push the canvas about while the user draws."""
        tip = tr("The model as it stands has no solution. See which constraints collide")
        go = partial(self._shell.go_to_dock, "why")
        self.alarm = button(tr("No solution: why not?"), tip, go)
        self.alarm.setIcon(icon("alert-outline", "white"))
        scale_icons(self.alarm)
        self.alarm.setStyleSheet(_ALARM_STYLE)
        self.alarm.setCursor(Qt.CursorShape.PointingHandCursor)
        self.alarm.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self._shell.status.insertPermanentWidget(0, self.alarm)
        self.alarm.hide()
        self.diagnosis.changed.connect(
            lambda: self.alarm.setVisible(self.diagnosis.problem is not None)
        )

    def _offer_times(self) -> None:
        # A fault that is half typed says nothing about what the model is.
        if (problem := self._checker.findings.problem) is not None:
            for view in (self.gaps, self.relations):
                self._shell.views.set_offered(view, bool(problem.factory.spans))

    def _explain_run(self) -> None:
        if self.diagnosis.problem is not None:
            self._shell.show_dock("why")
            self._shell.views.show_first()

    def _open_constraint(self, source: int) -> None:
        self._document.select([typed_ref(self._document.model, source)])
        self.opened.emit()

    def _repair(self, repair: Repair | Widening) -> None:
        document, problem = self._document, self.diagnosis.problem
        if problem is not None:
            self._shell.views.show_first()
            document.edit(words.repair_action(problem, repair), repair.apply(document.model))
            self.repaired.emit()
