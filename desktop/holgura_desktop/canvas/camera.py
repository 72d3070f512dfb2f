"""Which part of the drawing is on the screen."""

from dataclasses import dataclass

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QTransform

from holgura_desktop.common.text_size import text_scale

LEAST_ZOOM, MOST_ZOOM = 0.02, 4.0
_MOST_FITTED_ZOOM = 1.15


@dataclass(frozen=True, slots=True)
class Camera:
    """`origin` is the pixel at which the model's point (0, 0) lies."""

    zoom: float
    origin: QPointF

    @classmethod
    def fitting(cls, bounds: QRectF, screen: QRectF) -> "Camera":
        if bounds.isEmpty():
            return cls(1, QPointF())
        zoom = min(screen.width() / bounds.width(), screen.height() / bounds.height())
        zoom = max(LEAST_ZOOM, min(zoom, _MOST_FITTED_ZOOM * text_scale()))
        return cls(zoom, screen.center() - bounds.center() * zoom)

    @property
    def transform(self) -> QTransform:
        return QTransform(self.zoom, 0, 0, self.zoom, self.origin.x(), self.origin.y())

    def to_model(self, pixel: QPointF) -> QPointF:
        return (pixel - self.origin) / self.zoom

    def to_screen(self, point: QPointF) -> QPointF:
        return point * self.zoom + self.origin

    def panned(self, pixels: QPointF) -> "Camera":
        return Camera(self.zoom, self.origin + pixels)

    def zoomed(self, factor: float, fixed_pixel: QPointF) -> "Camera":
        zoom = max(LEAST_ZOOM, min(self.zoom * factor, MOST_ZOOM))
        return Camera(zoom, fixed_pixel - self.to_model(fixed_pixel) * zoom)
