"""The boxes of a run, drawn on any two variables."""

from typing import Any

import numpy
import pyqtgraph
from numpy.typing import NDArray
from PySide6.QtCore import QEvent, QPointF, Qt, Signal
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QComboBox, QWidget

from holgura.language.terms import Kind
from holgura.solving.solutions import Proof, Solutions
from holgura_desktop.common.text import number_text, tr
from holgura_desktop.common.theme import colours
from holgura_desktop.common.widgets import Label, column, row

MOST_BOXES = 30_000
# A box smaller than this share of the picture would be invisible, so it also gets a marker.
_SPECK = 0.003
_FARTHEST = 1e12
_NARROWEST_VIEW = 1e-7
_PICKING_PIXELS = 8

Floats = NDArray[numpy.float64]


def box_ends(solutions: Solutions, variable: int, count: int) -> Floats:
    """The lows and the highs. Unbounded ends stop a little beyond everything else."""
    columns = (variable, solutions.high_columns.get(variable, variable))
    codes = numpy.array([solutions.column(at, 0, count) for at in columns], dtype=numpy.int64)
    if variable not in solutions.high_columns:
        return codes.astype(numpy.float64)
    ends: Floats = numpy.copysign(numpy.abs(codes).view(numpy.float64), codes)
    near = ends[numpy.abs(ends) < _FARTHEST]
    low, high = (near.min(), near.max()) if near.size else (0, 0)
    margin = (high - low) / 4 or 1
    return numpy.clip(ends, low - margin, high + margin)


def _extent(ends: Floats) -> tuple[float, float]:
    """The range to show. Around a lone root, its own width would make unreadable ticks."""
    low, high = (float(ends.min()), float(ends.max())) if ends.size else (0, 0)
    size = max(1, abs(low), abs(high))
    margin = size / 2 if high - low < _NARROWEST_VIEW * size else 0
    return low - margin, high + margin


class BoxPlot(QWidget):
    """`picked` gives the number of a solution that was clicked."""

    picked = Signal(int)

    def __init__(self) -> None:
        super().__init__()
        self.across, self.up = QComboBox(), QComboBox()
        self.across.setToolTip(tr("The variable on the horizontal axis"))
        self.up.setToolTip(tr("The variable on the vertical axis"))
        self._legend = Label()
        self._legend.setTextFormat(Qt.TextFormat.RichText)
        self._legend.setWordWrap(False)
        self._view: Any = pyqtgraph.PlotWidget(enableMenu=False)
        self._view.setToolTip(tr("Click a box to select it. Drag to pan, and scroll to zoom."))
        nothing: dict[str, list[float]] = {"x0": [], "x1": [], "y0": [], "y1": []}
        self.bars = {proof: pyqtgraph.BarGraphItem(**nothing) for proof in Proof}
        self.marks = {proof: pyqtgraph.ScatterPlotItem(size=7) for proof in Proof}
        self._ring = pyqtgraph.ScatterPlotItem(size=15, brush=None)
        # Two unseen points, which the automatic range takes in.
        self._corners = pyqtgraph.ScatterPlotItem(pen=None, brush=None)
        for item in (*self.bars.values(), *self.marks.values(), self._ring, self._corners):
            self._view.addItem(item)
        top = row(None, self.up, Label(tr("against"), "muted"), self.across)
        top.addStretch(1)
        top.addWidget(self._legend)
        top.setContentsMargins(6, 2, 6, 0)
        column(self, top, self._view).setSpacing(0)
        self._solutions: Solutions | None = None
        self._selected: int | None = None
        self._count = 0
        self._x = self._y = numpy.zeros((2, 0))
        self._present: list[Proof] = []
        for choice in (self.across, self.up):
            choice.activated.connect(self._turn)
        self._view.scene().sigMouseClicked.connect(self._pick)
        self._recolour()

    def show_solutions(self, solutions: Solutions) -> None:
        """Call it again as they grow."""
        if solutions is not self._solutions:
            self._solutions, self._count = solutions, -1
            self._offer(solutions)
            self._view.enableAutoRange()
        if min(len(solutions), MOST_BOXES) != self._count:
            self._draw()

    def select(self, number: int | None) -> None:
        self._selected = number
        at = slice(0) if number is None else slice(number, number + 1)
        self._ring.setData(self._x[:, at].mean(axis=0), self._y[:, at].mean(axis=0))

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange:
            self._recolour()

    def _offer(self, solutions: Solutions) -> None:
        """The real variables first. A choice survives from run to run."""
        variables = solutions.problem.variables
        numeric = [at for at, each in enumerate(variables) if each.domain.kind is not Kind.NAME]
        numeric.sort(key=lambda at: at not in solutions.high_columns)
        for default, choice in enumerate((self.across, self.up)):
            before = choice.currentText()
            choice.clear()
            for at in numeric:
                choice.addItem(variables[at].name, at)
            kept = choice.findText(before)
            choice.setCurrentIndex(kept if kept >= 0 else min(default, len(numeric) - 1))

    def _turn(self) -> None:
        self._view.enableAutoRange()
        self._draw()

    def _draw(self) -> None:
        solutions = self._solutions
        if solutions is None or solutions.proof_column is None:
            return
        self._count = count = min(len(solutions), MOST_BOXES)
        self._x = x = box_ends(solutions, self.across.currentData(), count)
        self._y = y = box_ends(solutions, self.up.currentData(), count)
        proofs = numpy.array(solutions.column(solutions.proof_column, 0, count), dtype=numpy.int64)
        specks = numpy.ones(count, dtype=bool)
        extents = _extent(x), _extent(y)
        self._corners.setData(*map(list, extents))
        for ends, (low, high) in zip((x, y), extents, strict=True):
            specks &= ends[1] - ends[0] <= _SPECK * (high - low)
        # In a paving, small boxes have neighbours that make them visible.
        specks &= (count < 1000) | (proofs == Proof.CERTIFIED)
        for proof in Proof:
            own = proofs == proof
            self.bars[proof].setOpts(x0=x[0, own], x1=x[1, own], y0=y[0, own], y1=y[1, own])
            self.bars[proof].setVisible(bool(own.any()))
            own &= specks
            self.marks[proof].setData(x[:, own].mean(axis=0), y[:, own].mean(axis=0))
        self._present = [proof for proof in Proof if (proofs == proof).any()]
        self.select(self._selected)
        self._write_legend()

    def _styles(self) -> dict[Proof, tuple[QColor, str, str]]:
        """A colour, the sign in the legend, and what it means."""
        theme = colours()
        return {
            Proof.NONE: (QColor(theme.warning), "□", tr("may hold solutions")),
            Proof.CERTIFIED: (QColor(theme.accent), "●", tr("certified")),
            Proof.INNER: (QColor(theme.accent), "■", tr("only solutions")),
        }

    def _write_legend(self) -> None:
        parts = [
            f'<span style="color: {colour.name()}">{sign}</span> {words}'
            for proof, (colour, sign, words) in self._styles().items()
            if proof in self._present
        ]
        if self._count == MOST_BOXES:
            parts.append(tr("first {n} only").format(n=number_text(MOST_BOXES)))
        self._legend.setText(" &nbsp; ".join(parts))

    def _recolour(self) -> None:
        theme = colours()
        self._view.setBackground(theme.paper)
        for side in ("left", "bottom"):
            self._view.getAxis(side).setPen(theme.line)
            self._view.getAxis(side).setTextPen(theme.muted)
        for proof, (colour, _, _) in self._styles().items():
            fill = QColor(colour)
            fill.setAlpha(0 if proof == Proof.NONE else 90)
            self.bars[proof].setOpts(pen=pyqtgraph.mkPen(colour), brush=fill)
            self.marks[proof].setPen(colour)
            self.marks[proof].setBrush(fill if proof == Proof.NONE else colour)
            self.marks[proof].setSymbol("o" if proof == Proof.CERTIFIED else "s")
        self._ring.setPen(pyqtgraph.mkPen(theme.ink, width=1.5))
        self._write_legend()

    def _pick(self, event: Any) -> None:
        frame = self._view.getViewBox()
        if self._count > 0:
            place: QPointF = frame.mapSceneToView(event.scenePos())
            axes = zip(
                (self._x, self._y), (place.x(), place.y()), frame.viewPixelSize(), strict=True
            )
            gaps = [(at - numpy.clip(at, *ends)) / pixel for ends, at, pixel in axes]
            distances = numpy.hypot(*gaps)
            if distances.min() <= _PICKING_PIXELS:
                self.picked.emit(int(distances.argmin()))
