"""Writes whatever can paint itself to a PNG or SVG file."""

import math
from collections.abc import Sequence
from pathlib import Path
from typing import Protocol

from PySide6.QtCore import QBuffer, QRectF, QSizeF
from PySide6.QtGui import QGuiApplication, QImage, QImageWriter, QPaintDevice, QPainter
from PySide6.QtSvg import QSvgGenerator

from holgura.formats.files import replacing
from holgura_desktop.common.theme import colours

_PNG_SHARPNESS = 2
_MOST_PIXELS = 30_000_000


class Picture(Protocol):
    def picture_size(self) -> QSizeF: ...

    def paint_picture(self, painter: QPainter) -> None:
        """Paints from the origin to `picture_size`."""


class SideBySide:
    """Several pictures as one."""

    def __init__(self, pictures: Sequence[Picture]) -> None:
        self._pictures = pictures

    def picture_size(self) -> QSizeF:
        sizes = [each.picture_size() for each in self._pictures]
        return QSizeF(sum(each.width() for each in sizes), max(each.height() for each in sizes))

    def paint_picture(self, painter: QPainter) -> None:
        for picture in self._pictures:
            painter.save()
            picture.paint_picture(painter)
            painter.restore()
            painter.translate(picture.picture_size().width(), 0)


def export_picture(picture: Picture, path: Path) -> None:
    """The suffix picks the format. Raises `FileError`."""
    size = picture.picture_size()
    content = QBuffer()
    content.open(QBuffer.OpenModeFlag.WriteOnly)
    if path.suffix.lower() == ".svg":
        drawing = QSvgGenerator()
        drawing.setOutputDevice(content)
        drawing.setResolution(round(QGuiApplication.primaryScreen().logicalDotsPerInch()))
        drawing.setSize(size.toSize())
        drawing.setViewBox(QRectF(0, 0, size.width(), size.height()))
        _paint(picture, drawing, 1)
    else:
        zoom = min(_PNG_SHARPNESS, math.sqrt(_MOST_PIXELS / (size.width() * size.height())))
        image = QImage((size * zoom).toSize(), QImage.Format.Format_RGB32)
        _paint(picture, image, zoom)
        QImageWriter(content, b"png").write(image)
    with replacing(path) as file:
        file.write(content.data().data())


def _paint(picture: Picture, device: QPaintDevice, zoom: float) -> None:
    with QPainter(device) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.fillRect(0, 0, device.width(), device.height(), colours().paper)
        painter.scale(zoom, zoom)
        picture.paint_picture(painter)
