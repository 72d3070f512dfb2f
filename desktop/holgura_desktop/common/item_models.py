"""What the models behind the tables and lists share."""

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtGui import QColor, QFont

from holgura_desktop.common.theme import blend, colours

Index = QModelIndex | QPersistentModelIndex
Role = Qt.ItemDataRole
ROOT = QModelIndex()


def marked_as_different(role: int) -> QFont | QColor | None:
    """What a cell answers for this role if it differs from the one that it is compared with."""
    if role == Role.FontRole:
        bold = QFont()
        bold.setBold(True)
        return bold
    return blend(colours().paper, colours().accent, 0.2) if role == Role.BackgroundRole else None
