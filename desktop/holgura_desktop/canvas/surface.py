"""Shows the document as a diagram. Gestures act on it, and `Canvas` starts them.

This is a plain widget rather than a QGraphicsView, because thousands of edges can be drawn in a
few batches but not as thousands of Python items.
"""

import time

from PySide6.QtCore import QEvent, QPointF, QRectF, QSize, QSizeF, Qt, QTimer
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPixmap, QResizeEvent
from PySide6.QtWidgets import QWidget

from holgura.editing.edits import Ref, item_at
from holgura.model.items import Position
from holgura_desktop.canvas.camera import Camera
from holgura_desktop.canvas.diagram import Diagram
from holgura_desktop.canvas.emphasis import Emphasis
from holgura_desktop.canvas.labels import place_labels
from holgura_desktop.canvas.legend import LEGEND_HEIGHT, paint_legend
from holgura_desktop.canvas.marks import Marks
from holgura_desktop.canvas.overlay import Overlay
from holgura_desktop.canvas.painter import DiagramPainter
from holgura_desktop.canvas.picture import CanvasPicture
from holgura_desktop.common.drawing import font
from holgura_desktop.common.text import tr
from holgura_desktop.common.text_size import text_scale
from holgura_desktop.common.theme import colours
from holgura_desktop.document.checker import Checker
from holgura_desktop.document.document import Document
from holgura_desktop.document.editor import Editor

_MARGIN = 24
# An expanded node is never shown smaller than this, unless the user zooms out.
_LEGIBLE_ZOOM = 0.8
# A drawing that takes longer than this is slid about as a picture, and redrawn now and then.
_SMOOTH_SECONDS = 0.025
# A model with more items than this is not redrawn for each keystroke in a form.
_MOST_DRAWN_AT_ONCE = 500


class Surface(QWidget):
    def __init__(self, document: Document, checker: Checker, editor: Editor) -> None:
        super().__init__()
        self.document = document
        self.checker = checker
        self.editor = editor
        self.camera = Camera(1, QPointF())
        self.overlay: Overlay | None = None
        self.marks = Marks()
        self.labels: list[tuple[QRectF, Ref]] = []
        self._diagram: Diagram | None = None
        # By name and rule rather than by index, which shifts when an earlier item is deleted.
        self._expanded: set[tuple[str, str]] = set()
        self._keep_fitted = False
        self._picture: QPixmap | None = None
        self._picture_camera = self.camera
        self._picture_seconds = 0.0
        self._refresh = QTimer(self, singleShot=True, interval=300)
        self._refresh.timeout.connect(self.redraw)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setMinimumSize(240, 160)
        document.changed.connect(self._follow_edit)
        document.selection_changed.connect(self.redraw)
        document.loaded.connect(self._start_afresh)
        checker.checked.connect(self._take_findings)

    @property
    def diagram(self) -> Diagram:
        if self._diagram is None:
            self._diagram = Diagram(self.document.model, self.checker.findings, self._opened())
            self._diagram.magnify_for(self.camera.zoom)
        return self._diagram

    def picture(self) -> CanvasPicture:
        diagram = Diagram(self.document.model, self.checker.findings, self._opened(), True)
        return CanvasPicture(diagram, Emphasis(overlay=self.overlay, marks=self.marks))

    def rebuild(self) -> None:
        self._forget_diagram()
        self.redraw()

    def redraw(self) -> None:
        self._picture = None
        self.update()

    def show_solution(self, overlay: Overlay | None) -> None:
        if overlay is not self.overlay:
            self.overlay = overlay
            self._redraw_unless_typing()

    def show_marks(self, marks: Marks) -> None:
        if marks != self.marks:
            self.marks = marks
            self._redraw_unless_typing()

    def _redraw_unless_typing(self) -> None:
        """An edit also takes the solution and the marks away, and that too waits for the pause."""
        if self._diagram is not None or not self._refresh.isActive():
            self.redraw()

    def toggle_expanded(self) -> None:
        """Opens or closes the selected arrays and families."""
        nodes = self.diagram.nodes
        refs = [ref for ref in self.document.selection if ref in nodes and nodes[ref].expandable]
        self._expanded ^= set(map(self._expansion_key, refs))
        self._take_findings()
        if opened := [node for ref in refs if (node := self.diagram.nodes[ref]).cells]:
            self._show_legibly(opened[-1].rect)

    def _show_legibly(self, area: QRectF) -> None:
        """The whole drawing if it is legible so, else the whole area, else its top left corner."""
        screen, least = self._screen(), _LEGIBLE_ZOOM * text_scale()
        if self.camera.zoom >= least and screen.contains(self.camera.transform.mapRect(area)):
            return
        self.fit()
        if self.camera.zoom < least:
            zoom = max(least, Camera.fitting(area, screen).zoom * 0.9)
            spare = (screen.size() - area.size() * zoom).expandedTo(QSizeF(0, 0)) / 2
            corner = screen.topLeft() + QPointF(spare.width(), spare.height())
            self._look_through(Camera(zoom, corner - area.topLeft() * zoom))

    def _screen(self) -> QRectF:
        below = LEGEND_HEIGHT * text_scale() + 6
        return QRectF(self.rect()).adjusted(_MARGIN, _MARGIN / 2, -_MARGIN, -below)

    def fit(self) -> None:
        """The drawing stays fitted as the window changes, until the user moves it or edits."""
        screen = self._screen()
        # Nodes grow as the zoom shrinks, so the fit takes a few passes to settle.
        for _ in range(3 if len(self.diagram.nodes) <= _MOST_DRAWN_AT_ONCE else 1):
            self._look_through(Camera.fitting(self.diagram.bounds(), screen))
        self._keep_fitted = True
        self.redraw()

    def pan_by(self, pixels: QPointF) -> None:
        self._look_through(self.camera.panned(pixels))

    def zoom_by(self, factor: float, fixed_pixel: QPointF | None = None) -> None:
        middle = QRectF(self.rect()).center()
        self._look_through(
            self.camera.zoomed(factor, middle if fixed_pixel is None else fixed_pixel)
        )

    def reveal_selection(self) -> None:
        """Brings the last item selected into sight: a near one by the least pan that will do."""
        for ref in self.document.selection[-1:]:
            areas = [self.diagram.nodes[ref].rect] if ref in self.diagram.nodes else []
            areas += [
                QRectF(e.point(0.5), QSizeF(1, 1)) for e in self.diagram.edges if e.ref == ref
            ]
            if not areas:
                return
            area = self.camera.transform.mapRect(areas[0])
            screen = QRectF(self.rect()).adjusted(4, 4, -4, -LEGEND_HEIGHT)
            reach = min(screen.width(), screen.height()) / 2
            if not screen.adjusted(-reach, -reach, reach, reach).intersects(area):
                self.pan_by(screen.center() - area.center())
            elif not screen.contains(area):
                x = max(screen.left() - area.left(), min(0, screen.right() - area.right()))
                y = max(screen.top() - area.top(), min(0, screen.bottom() - area.bottom()))
                self.pan_by(QPointF(x, y))

    def free_spot(self, wanted: QPointF | None = None) -> Position:
        """For a new variable: near the point, or else near the middle of the view."""
        if wanted is None:
            wanted = self.camera.to_model(QRectF(self.rect()).center())
        spot = self.diagram.free_spot(wanted)
        return round(spot.x()), round(spot.y())

    def paint_over(self, painter: QPainter) -> None:
        """Passing marks, in the model's coordinates, that are no part of the drawing."""

    def paintEvent(self, event: QPaintEvent) -> None:
        moved = self._picture_camera != self.camera
        if self._picture is None or (moved and self._picture_seconds < _SMOOTH_SECONDS):
            self._picture = self._render()
        theme = colours()
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), theme.paper)
            painter.setTransform(
                self._picture_camera.transform.inverted()[0] * self.camera.transform
            )
            painter.drawPixmap(0, 0, self._picture)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setTransform(self.camera.transform)
            self.paint_over(painter)
            painter.resetTransform()
            if self.diagram.edges:
                painter.scale(text_scale(), text_scale())
                top = self.height() / text_scale() - LEGEND_HEIGHT
                painter.fillRect(QRectF(0, top, self.width(), LEGEND_HEIGHT), theme.paper)
                paint_legend(painter, QPointF(0, top), self.overlay, self.diagram)
            else:
                self._paint_hint(painter)

    def resizeEvent(self, event: QResizeEvent) -> None:
        picture = self._picture
        if self._keep_fitted or self._is_newly_cut(event.oldSize()):
            self.fit()
        self.redraw()
        # Solve resizes the canvas, and a slow drawing must not then hold up Stop.
        if self._picture_seconds >= _SMOOTH_SECONDS:
            self._picture = picture
            self._refresh.start()

    def _is_newly_cut(self, before: QSize) -> bool:
        """Whether a drawing that was wholly in view has lost a part, as to a new banner."""
        drawn = self.camera.transform.mapRect(self.diagram.bounds())
        legend = LEGEND_HEIGHT * text_scale()
        was, now = (QRectF(0, 0, s.width(), s.height() - legend) for s in (before, self.size()))
        return was.contains(drawn) and not now.contains(drawn)

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange:
            self.redraw()

    def _render(self) -> QPixmap:
        diagram, started = self.diagram, time.perf_counter()
        picture = QPixmap(self.size() * self.devicePixelRatioF())
        picture.setDevicePixelRatio(self.devicePixelRatioF())
        picture.fill(colours().paper)
        faulty = self.checker.findings.errors
        emphasis = Emphasis(frozenset(self.document.selection), faulty, self.overlay, self.marks)
        with QPainter(picture) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setTransform(self.camera.transform)
            visible = self.camera.transform.inverted()[0].mapRect(QRectF(self.rect()))
            labels = place_labels(diagram, emphasis, visible, self.camera.zoom)
            DiagramPainter(painter, diagram, emphasis, self.camera.zoom).paint(visible, labels)
        self.labels = [(label.spot, label.edge.ref) for label in labels]
        self._picture_camera, self._picture_seconds = self.camera, time.perf_counter() - started
        return picture

    def _paint_hint(self, painter: QPainter) -> None:
        count = len(self.document.model.variables)
        hint = tr("Double-click anywhere to add a variable.")
        if count > 1:
            hint = tr("Drag from one variable to another to add a constraint.")
        if self.document.model.records and not count:
            hint, count = tr("Add a decision, and drag from it to a table to add a rule."), 1
        side = Qt.AlignmentFlag.AlignBottom if count else Qt.AlignmentFlag.AlignVCenter
        painter.setFont(font(round(14 * text_scale())))
        painter.setPen(QColor(colours().muted))
        flags = side | Qt.AlignmentFlag.AlignHCenter | Qt.TextFlag.TextWordWrap
        painter.drawText(self.rect().adjusted(8, 0, -8, -12), flags, hint)

    def _look_through(self, camera: Camera) -> None:
        if camera.zoom != self.camera.zoom:
            self.diagram.magnify_for(camera.zoom)
        self.camera, self._keep_fitted = camera, False
        if self._picture_seconds >= _SMOOTH_SECONDS and not self._refresh.isActive():
            self._refresh.start()
        self.update()

    def _opened(self) -> set[Ref]:
        model = self.document.model
        refs = [Ref("variables", at) for at, each in enumerate(model.variables) if each.index]
        refs += [Ref("constraints", at) for at, each in enumerate(model.constraints) if each.repeat]
        return {ref for ref in refs if self._expansion_key(ref) in self._expanded}

    def _expansion_key(self, ref: Ref) -> tuple[str, str]:
        item = item_at(self.document.model, ref)
        return ref.section, item.name or getattr(item, "formula", "")

    def _forget_diagram(self) -> None:
        self._keep_fitted = False
        self._diagram = None
        self.labels = []

    def _follow_edit(self) -> None:
        model = self.document.model
        if self._diagram is not None and self._diagram.draws(model):
            return
        if self.hasFocus() or len(model.variables) + len(model.constraints) <= _MOST_DRAWN_AT_ONCE:
            self.rebuild()
        else:
            # The old picture stays until the typing pauses.
            self._forget_diagram()
            self._refresh.start()

    def _start_afresh(self) -> None:
        self._expanded.clear()
        self.rebuild()
        self.fit()
        self._keep_fitted = bool(self.diagram.nodes)

    def _take_findings(self) -> None:
        fitted = self._keep_fitted
        self.rebuild()
        if fitted:
            self.fit()
