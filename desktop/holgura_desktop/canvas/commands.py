"""The commands that look at the canvas, arrange it and export it."""

from contextlib import suppress
from functools import partial

from PySide6.QtCore import QObject
from PySide6.QtGui import QKeySequence

from holgura.editing import layout
from holgura_desktop.canvas.view import Canvas
from holgura_desktop.common.background import AbandonedError
from holgura_desktop.common.text import tr
from holgura_desktop.common.waiting import wait_or_abandon
from holgura_desktop.document.picture_export import PictureExport
from holgura_desktop.shell.shell import Shell

_Keys = QKeySequence.StandardKey
_ZOOM_STEP = 1.25


class CanvasCommands(QObject):
    def __init__(self, shell: Shell, canvas: Canvas, export: PictureExport) -> None:
        super().__init__(shell)
        self._canvas, self._document = canvas, canvas.document
        add = partial(shell.add_command, "view/canvas")
        self.zoom_in = add(
            tr("Zoom &in"),
            tr("Look closer"),
            lambda: canvas.zoom_by(_ZOOM_STEP),
            _Keys.ZoomIn,
            "Ctrl+=",
            icon="magnify-plus-outline",
        )
        self.zoom_out = add(
            tr("Zoom &out"),
            tr("See more"),
            lambda: canvas.zoom_by(1 / _ZOOM_STEP),
            _Keys.ZoomOut,
            icon="magnify-minus-outline",
        )
        tip = tr("Fit the whole model on the canvas")
        self.fit = add(tr("&Fit"), tip, canvas.fit, "Ctrl+0", icon="fit-to-screen-outline")
        tip = tr("Lay the model out automatically")
        self.arrange = add(tr("&Arrange"), tip, self._arrange, "Ctrl+L", icon="graph-outline")
        tip = tr("Show or hide the members of the selected arrays and families")
        self.expand = add(tr("E&xpand or collapse"), tip, canvas.toggle_expanded, "Ctrl+Return")
        shell.menus.add("context/selection", self.expand)
        tip = tr("Save the drawing as PNG or SVG")
        self.export = shell.add_command(
            "file/export", tr("Export the &canvas…"), tip, lambda: export(canvas.picture())
        )
        for signal in (self._document.changed, self._document.selection_changed):
            signal.connect(self._enable)
        self._enable()

    def _enable(self) -> None:
        self.expand.setEnabled(bool(self._document.selection))
        for action in (self.arrange, self.fit, self.export):
            action.setEnabled(bool(self._document.model.variables or self._document.model.records))

    def _arrange(self) -> None:
        with suppress(AbandonedError):
            work = partial(layout.arrange, self._document.model)
            arranged = wait_or_abandon(self._canvas, tr("Arranging the model…"), work)
            self._document.edit(tr("Arrange"), arranged)
            self._canvas.fit()
