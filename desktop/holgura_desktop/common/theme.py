"""Light and dark palettes, the colours that the drawings add to them, and the icons."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache
from typing import Literal

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QColor, QIcon, QPalette
from PySide6.QtWidgets import QAbstractButton, QApplication, QWidget

from holgura_desktop.common.text_size import scale_icons

ThemeName = Literal["system", "light", "dark"]
Tone = Literal["ink", "muted", "error", "warning"]

_Role = QPalette.ColorRole
# The tones of text ride in roles that the style does not use, so Qt recolours labels by itself.
TONE_ROLES: dict[Tone, QPalette.ColorRole] = {
    "ink": _Role.WindowText,
    "muted": _Role.Midlight,
    "error": _Role.BrightText,
    "warning": _Role.LinkVisited,
}
# For each role: its light colour, then its dark one.
_PALETTE = {
    _Role.Window: ("#f2f4f7", "#24272d"),
    _Role.Base: ("#ffffff", "#1a1c21"),
    _Role.AlternateBase: ("#f6f8fa", "#20232a"),
    _Role.Button: ("#f7f8fa", "#31353d"),
    _Role.WindowText: ("#1c2430", "#e4e7ec"),
    _Role.Text: ("#1c2430", "#e4e7ec"),
    _Role.ButtonText: ("#1c2430", "#e4e7ec"),
    _Role.PlaceholderText: ("#7b8594", "#858d9b"),
    _Role.Highlight: ("#1f6fd0", "#2f74cc"),
    _Role.Accent: ("#1f6fd0", "#5aa2f5"),
    _Role.HighlightedText: ("#ffffff", "#ffffff"),
    _Role.Link: ("#1a5fb4", "#7db7ff"),
    _Role.ToolTipBase: ("#ffffff", "#31353d"),
    _Role.ToolTipText: ("#1c2430", "#e4e7ec"),
    _Role.Mid: ("#cfd5de", "#444a55"),
    _Role.Light: ("#ffffff", "#3a3f49"),
    _Role.Dark: ("#aab2bf", "#15171b"),
}
# From barely bent to broken. Lightness changes steadily, so the order survives colour blindness.
_SCALE = (("#e0a100", "#d9541e", "#8e1458"), ("#f7e463", "#f79a3e", "#ee4f8b"))
_ICON_PROPERTY = "holgura_icon"
# The style outlines these in a darker shade of the window's colour, which is lost on a dark one.
_OUTLINED = ("QLineEdit", "QPlainTextEdit", "QComboBox", "QAbstractSpinBox", "QCheckBox", "QMenu")

_on_white = False
_of_palette: dict[int, "Colours"] = {}


@dataclass(frozen=True, slots=True)
class Colours:
    """Hex codes, so that they serve painters, style sheets and plots alike."""

    dark: bool
    paper: str
    ink: str
    muted: str
    line: str
    border: str
    node: str
    accent: str
    error: str
    warning: str
    notice: str
    keyword: str
    number: str

    def bent(self, severity: float) -> QColor:
        """`severity` runs from 0, barely bent, to 1, the worst level."""
        stops = [QColor(code) for code in _SCALE[self.dark]]
        along = min(max(severity, 0), 1) * (len(stops) - 1)
        at = min(int(along), len(stops) - 2)
        return blend(stops[at], stops[at + 1], along - at)


def blend(first: QColor | str, second: QColor | str, share: float) -> QColor:
    a, b = QColor(first), QColor(second)
    pairs = ((a.red(), b.red()), (a.green(), b.green()), (a.blue(), b.blue()))
    red, green, blue = (round(x + (y - x) * share) for x, y in pairs)
    return QColor(red, green, blue)


@contextmanager
def on_white() -> Iterator[None]:
    """Whatever is painted meanwhile takes the light theme's colours, as for a page or a slide."""
    global _on_white
    _on_white = True
    try:
        yield
    finally:
        _on_white = False


def colours() -> Colours:
    if _on_white:
        return _colours(_PALETTE[_Role.Base][0], _PALETTE[_Role.Text][0])
    palette = QApplication.palette()
    if (key := palette.cacheKey()) not in _of_palette:
        _of_palette.clear()
        paper, ink = palette.color(_Role.Base).name(), palette.color(_Role.Text).name()
        _of_palette[key] = _colours(paper, ink)
    return _of_palette[key]


@cache
def _colours(paper: str, ink: str) -> Colours:
    dark = QColor(paper).lightness() < 128
    accent = "#6aaefc" if dark else "#1a66c4"
    return Colours(
        dark=dark,
        paper=paper,
        ink=ink,
        muted=blend(ink, paper, 0.33).name(),
        line=blend(ink, paper, 0.45).name(),
        border=blend(ink, paper, 0.8).name(),
        node=blend(paper, accent, 0.17 if dark else 0.1).name(),
        accent=accent,
        error="#ff8a80" if dark else "#c0262d",
        warning="#f2c14e" if dark else "#8a5a00",
        notice=blend(paper, "#f2b01e", 0.2).name(),
        keyword="#d2a8ff" if dark else "#7b35b8",
        number="#7fd6b0" if dark else "#0b7352",
    )


def apply_theme(name: ThemeName) -> None:
    # The style's own icons, and on some systems the title bar, follow the colour scheme.
    schemes = {"light": Qt.ColorScheme.Light, "dark": Qt.ColorScheme.Dark}
    QApplication.styleHints().setColorScheme(schemes.get(name, Qt.ColorScheme.Unknown))
    palette = QPalette()
    if name != "system":
        dark = name == "dark"
        palette = QPalette(
            QColor(_PALETTE[_Role.Button][dark]), QColor(_PALETTE[_Role.Window][dark])
        )
        for role, codes in _PALETTE.items():
            palette.setColor(role, QColor(codes[dark]))
        faded = blend(_PALETTE[_Role.Text][dark], _PALETTE[_Role.Window][dark], 0.58)
        for role in (_Role.WindowText, _Role.Text, _Role.ButtonText):
            palette.setColor(QPalette.ColorGroup.Disabled, role, faded)
        theme = _colours(_PALETTE[_Role.Base][dark], _PALETTE[_Role.Text][dark])
    else:
        # The system's colours show only once ours are withdrawn.
        QApplication.setPalette(palette)
        theme = colours()
    for tone, role in TONE_ROLES.items():
        if tone != "ink":
            palette.setColor(role, QColor(getattr(theme, tone)))
    QApplication.setPalette(palette)
    if theme.dark:
        outlined = QApplication.palette()
        outlined.setColor(_Role.Window, blend(theme.ink, theme.paper, 0.25))
        for kind in _OUTLINED:
            QApplication.setPalette(outlined, kind)  # type: ignore[arg-type]


def icon(name: str, colour: str | None = None) -> QIcon:
    """A Material Design icon, by its name."""
    theme = colours()
    return _icon(name, colour or theme.ink, theme.ink, theme.paper)


@cache
def _icon(name: str, colour: str, ink: str, paper: str) -> QIcon:
    import qtawesome

    disabled = blend(ink, paper, 0.65).name()
    made: QIcon = qtawesome.icon(f"mdi6.{name}", color=colour, color_disabled=disabled)
    return made


def set_icon(target: QAction | QAbstractButton, name: str) -> None:
    """The icon is remembered by name, so that `recolour_icons` can draw it again."""
    target.setProperty(_ICON_PROPERTY, name)
    target.setIcon(icon(name))
    if isinstance(target, QAbstractButton):
        scale_icons(target)


def recolour_icons(root: QWidget) -> None:
    targets: list[QAction | QAbstractButton] = [*root.findChildren(QAction)]
    for target in (*targets, *root.findChildren(QAbstractButton)):
        if name := target.property(_ICON_PROPERTY):
            target.setIcon(icon(name))
