"""The network with every variable spelled out, and each value a chip that can be clicked."""

from collections.abc import Mapping, Sequence

from PySide6.QtCore import QLineF, QPointF, QRectF, QSizeF, Qt, Signal
from PySide6.QtGui import QColor, QPainter, QPaintEvent

from holgura.textbook import Event, Step
from holgura.textbook.network import ConstraintNetwork
from holgura.textbook.state import State
from holgura_desktop.canvas.camera import Camera
from holgura_desktop.common.text import tr
from holgura_desktop.common.theme import colours
from holgura_desktop.lab.network_painter import NetworkPainter
from holgura_desktop.lab.scene import Link, Scene
from holgura_desktop.lab.viewport import Viewport

_REACH = 6
_LEGEND_FLAGS = Qt.AlignmentFlag.AlignBottom | Qt.TextFlag.TextWordWrap


class NetworkView(Viewport):
    rules_clicked = Signal(list)
    variable_clicked = Signal(int)
    # A value may need more than the 32 bits of `int`.
    value_clicked = Signal(int, object)

    def __init__(self) -> None:
        super().__init__()
        self.scene: Scene | None = None
        self.owners: Sequence[int] = []
        self.heat: Mapping[int | None, float] = {}
        self.legend = ""
        self._network: ConstraintNetwork | None = None
        self._moved_camera: Camera | None = None
        self.setToolTip(tr("Drag or use the arrows to pan; the wheel, + and - zoom; 0 fits"))

    @property
    def camera(self) -> Camera:
        """The whole network is in view until the user moves the camera."""
        room = QRectF(self.rect()).adjusted(4, 4, -4, -4 - self._legend_box().height())
        return self._moved_camera or Camera.fitting(self._bounds(), room)

    def _bounds(self) -> QRectF:
        """With room for the agents' tags, and for arrows and a label that reach outside."""
        if self.scene is None:
            return QRectF()
        across = 60 if self.scene.crowded else 20
        return self.scene.bounds.adjusted(-across, -28, across, 16)

    def _legend_box(self) -> QRectF:
        room = self.rect().adjusted(8, 0, -8, -4)
        return QRectF(self.fontMetrics().boundingRect(room, _LEGEND_FLAGS, self.legend))

    def picture_size(self) -> QSizeF:
        return self._bounds().size()

    def paint_picture(self, painter: QPainter) -> None:
        painter.translate(-self._bounds().topLeft())
        self._paint_network(painter)

    def _paint_network(self, painter: QPainter) -> None:
        if self._network is not None and self.scene is not None:
            NetworkPainter(painter, self._network, self.scene, self._step).paint(
                self.owners, self.heat
            )

    def show_network(self, network: ConstraintNetwork) -> None:
        if network is not self._network:
            self._network, self.scene = network, Scene(network)
            self._step = State.initial(network).step(Event.START)
            self.fit()

    def show_step(self, step: Step) -> None:
        self._step = step
        self.update()

    def pan(self, pixels: QPointF) -> None:
        self._moved_camera = self.camera.panned(pixels)
        self.update()

    def zoom(self, factor: float, fixed: QPointF) -> None:
        self._moved_camera = self.camera.zoomed(factor, fixed)
        self.update()

    def fit(self) -> None:
        self._moved_camera = None
        self.update()

    def click(self, pixel: QPointF) -> None:
        if self.scene is None:
            return
        point = self.camera.to_model(pixel)
        for variable, node in enumerate(self.scene.nodes):
            if node.box.contains(point):
                self.variable_clicked.emit(variable)
                for value in self._step.domains[variable] if node.chips else ():
                    if node.chips[value].contains(point):
                        self.value_clicked.emit(variable, value)
                return
        distances = [(self._distance(link, point), link) for link in self.scene.links]
        distance, link = min(distances, key=lambda pair: pair[0], default=(0, None))
        if link is not None and distance * self.camera.zoom <= _REACH:
            self.rules_clicked.emit([link.rule])

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(colours().paper))
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.save()
            painter.setTransform(self.camera.transform)
            self._paint_network(painter)
            painter.restore()
            painter.setPen(QColor(colours().muted))
            painter.drawText(self.rect().adjusted(8, 0, -8, -4), _LEGEND_FLAGS, self.legend)

    def _distance(self, link: Link, point: QPointF) -> float:
        if self.scene is not None and not self.scene.crowded and link.box.contains(point):
            return 0
        return min(_distance_to(spoke, point) for spoke in link.spokes.values())


def _distance_to(line: QLineF, point: QPointF) -> float:
    along = QPointF.dotProduct(point - line.p1(), line.p2() - line.p1()) / (line.length() ** 2 or 1)
    return QLineF(line.pointAt(min(1, max(0, along))), point).length()
