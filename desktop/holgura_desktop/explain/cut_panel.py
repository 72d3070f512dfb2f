"""The cut explorer: what a stricter or a looser cut does to the number of solutions."""

from collections.abc import Callable
from dataclasses import replace
from decimal import Decimal

from PySide6.QtCore import Signal

from holgura import HolguraError, Model, explain
from holgura.editing.edits import same_problem
from holgura_desktop.common.panel import Panel
from holgura_desktop.common.pictures import Picture
from holgura_desktop.common.text import cause_text, tr
from holgura_desktop.common.widgets import Label, button, column, placeholder, row, tool_button
from holgura_desktop.document.checker import Checker
from holgura_desktop.document.document import Document
from holgura_desktop.explain import words
from holgura_desktop.explain.curve_plot import CurvePlot
from holgura_desktop.results.focus import Focus
from holgura_desktop.run.cluster_choice import ClusterChoice

_FIRST_SECONDS, _MORE_PATIENT = 3, 4
_LEAST_LETTERS = 18


class CutPanel(Panel):
    """`listing_wanted` asks for a run that lists every solution at the model's cut."""

    listing_wanted = Signal()

    def __init__(
        self,
        document: Document,
        checker: Checker,
        focus: Focus,
        export: Callable[[Picture, str], None],
        cluster: ClusterChoice,
    ) -> None:
        super().__init__()
        self._cluster = cluster
        self.curve: explain.Curve | None = None
        self._document, self._checker, self._focus = document, checker, focus
        self._uncut: Model = replace(document.model, cut=None)
        self._seconds = _FIRST_SECONDS
        self._counting = False
        self.plot = CurvePlot()
        self.reading = Label(bold=True)
        self.longer = button(
            tr("Count longer"), tr("Count again with four times the time"), self._count_longer
        )
        tip = tr("Put the solutions that this cut allows in the table")
        self.list = button(tr("List them"), tip, self.listing_wanted.emit)
        self.export = tool_button(
            tr("Save the plot as PNG or SVG"),
            lambda: export(self.plot, tr("{title} cuts")),
            "image-outline",
        )
        self._empty = placeholder("")
        top = row(None, self.reading, self.list, self.longer, self.export)
        top.setStretch(0, 1)
        top.setContentsMargins(8, 1, 2, 1)
        box = column(self, top, self.plot, self._empty)
        box.setSpacing(0)
        box.setStretchFactor(self.plot, 1)
        self.plot.previewed.connect(self._read_off)
        self.plot.chosen.connect(self._set_cut)
        document.changed.connect(self._note_edit)
        checker.checked.connect(self.refresh)
        focus.changed.connect(self._learn_from_the_run)

    def catch_up(self) -> None:
        document, curve = self._document, self.curve
        points = curve.points if curve else ()
        self.plot.show_curve(points, document.model.cut, document.semiring)
        for part in (self.plot, self.export, self.reading, self.list):
            part.setVisible(bool(points))
        self.longer.setVisible(curve is not None and not curve.complete)
        if curve is None:
            self._empty.say(self._obstacle() or tr("Counting the solutions at each cut…"))
            if not self._obstacle() and self._checker.up_to_date and not self._counting:
                self._count()
        elif points:
            self._empty.say("")
            self._read_off()
        elif curve.complete:
            self._empty.say(tr("No cut has a solution. Solve, and the Why panel says why not."))
        else:
            self._empty.say(tr("No solution was found in the time, at any cut."))

    def _obstacle(self) -> str:
        if not (self._document.model.variables or self._document.model.decisions):
            return tr("Add variables and soft constraints to see what each cut allows.")
        if not self._document.semiring.uses_penalties:
            return tr("A classical model has no cut. Choose another semiring in the toolbar.")
        if not self._document.semiring.is_numeric:
            return tr("The levels of your own semiring lie on no one scale, so there is no curve.")
        return tr("Correct the model's faults first.") if self._checker.findings.errors else ""

    def _note_edit(self) -> None:
        """The curve does not depend on the cut, so dragging the cut keeps it."""
        before, self._uncut = self._uncut, replace(self._document.model, cut=None)
        if not same_problem(before, self._uncut):
            self.worker.cancel()
            self.curve, self._counting, self._seconds = None, False, _FIRST_SECONDS
        self.refresh()

    def _count(self) -> None:
        problem, seconds = self._checker.findings.problem, self._seconds
        if problem is not None:
            self._counting, cluster = True, self._cluster.current()
            self.worker.submit(
                lambda check: explain.cut_curve(problem, explain.Budget(seconds, check, cluster)),
                self._take_curve,
                self._refuse,
            )

    def _count_longer(self) -> None:
        self.curve, self._seconds = None, self._seconds * _MORE_PATIENT
        self.refresh()

    def _take_curve(self, curve: explain.Curve) -> None:
        self.curve, self._counting = curve, False
        self._learn_from_the_run()
        self.refresh()

    def _learn_from_the_run(self) -> None:
        """A long run may reach a valuation that the brief count did not."""
        curve, shown = self.curve, self._focus.shown
        if curve and shown and shown.solution and not self._focus.out_of_date:
            higher = self._document.semiring.higher_is_better
            self.curve = curve.knowing(shown.solution.valuation, higher)
            if self.curve is not curve:
                self.refresh()

    def _refuse(self, error: Exception) -> None:
        if not isinstance(error, HolguraError):
            raise error
        self._counting = False
        self._empty.say(cause_text(error))

    def _read_off(self) -> None:
        assert self.curve is not None
        points, reached, cut = self.curve.points, self.plot.reached, self.plot.cut
        count, exact = 0, self.curve.best_proved
        if reached:
            point = points[reached - 1]
            # Between two points there may be levels unseen, unless the next is exact too.
            bracketed = reached < len(points) and points[reached].exact
            count = point.count
            exact = point.exact and (self.curve.complete or point.cut == cut or bracketed)
        self.list.setEnabled(bool(count) or not exact)
        # Beside the buttons, the words would otherwise be squeezed to one a line.
        self.reading.setMinimumWidth(_LEAST_LETTERS * self.reading.fontMetrics().averageCharWidth())
        self.reading.setText(words.cut_reading(count, cut, exact=exact))

    def _set_cut(self, cut: Decimal) -> None:
        self._document.edit(tr("Move the cut"), replace(self._document.model, cut=cut))
