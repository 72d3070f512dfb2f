"""Every question that blocks the window. Anything less urgent is a banner."""

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Literal

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFileDialog, QMessageBox, QWidget

from holgura.formats.model_files import FOREIGN_FORMATS
from holgura_desktop.common.text import tr

# The style's stock icons do not match the window's.
_NO_BUTTON_ICONS = "QDialogButtonBox { dialogbuttonbox-buttons-have-icons: 0 }"

_SPREADSHEETS = ("*.xlsx", "*.xls", "*.ods", "*.csv", "*.tsv", "*.txt")
_Button = QMessageBox.StandardButton


def _filters(words: str, patterns: Iterable[str]) -> str:
    anything = tr("All files")
    return f"{words} ({' '.join(patterns)});;{anything} (*)"


def _model_filters() -> str:
    foreign = (pattern for each in FOREIGN_FORMATS for pattern in each.patterns)
    return _filters(tr("Models"), ["*.holgura", *foreign])


def ask_file_to_open(parent: QWidget, folder: Path) -> Path | None:
    name, _ = QFileDialog.getOpenFileName(parent, tr("Open a model"), str(folder), _model_filters())
    return Path(name) if name else None


def ask_model_files(parent: QWidget, folder: Path) -> list[Path]:
    title = tr("Choose models")
    names, _ = QFileDialog.getOpenFileNames(parent, title, str(folder), _model_filters())
    return [Path(name) for name in names]


def ask_file_to_import(parent: QWidget, folder: Path) -> Path | None:
    filters = _filters(tr("Spreadsheets"), _SPREADSHEETS)
    name, _ = QFileDialog.getOpenFileName(parent, tr("Import"), str(folder), filters)
    return Path(name) if name else None


def ask_workbooks(parent: QWidget, folder: Path) -> list[Path]:
    title, filters = tr("Choose your spreadsheet"), _filters(tr("Spreadsheets"), _SPREADSHEETS)
    return list(map(Path, QFileDialog.getOpenFileNames(parent, title, str(folder), filters)[0]))


def ask_data_files(parent: QWidget, model: Path) -> list[Path]:
    title = tr("Choose the data for {name}").format(name=model.name)
    filters = _filters(tr("MiniZinc data"), ["*.dzn", "*.json"])
    names, _ = QFileDialog.getOpenFileNames(parent, title, str(model.parent), filters)
    return [Path(name) for name in names]


def ask_file_to_write(
    parent: QWidget, title: str, suggestion: Path, kinds: Mapping[str, str]
) -> Path | None:
    """`kinds` maps each suffix to its description. The answer ends in one of the suffixes."""
    filters = {f"{words} (*{suffix})": suffix for suffix, words in kinds.items()}
    name, chosen = QFileDialog.getSaveFileName(parent, title, str(suggestion), ";;".join(filters))
    if not name:
        return None
    if Path(name).suffix.lower() in kinds:
        return Path(name)
    # The suffix is added, never swapped in: "plan v1.2" must keep its ".2".
    path = Path(name + filters.get(chosen, next(iter(kinds))))
    question = tr("{name} already exists. Replace it?").format(name=path.name)
    return path if not path.exists() or confirm(parent, question, tr("Replace")) else None


def ask_about_unsaved(parent: QWidget, title: str) -> Literal["save", "discard", "cancel"]:
    box = message_box(parent, tr("Save the changes to “{title}”?").format(title=title))
    box.setInformativeText(tr("If you do not save them, they will be lost."))
    box.setStandardButtons(_Button.Save | _Button.Discard | _Button.Cancel)
    box.setDefaultButton(_Button.Save)
    answer = box.exec()
    box.deleteLater()
    if answer == _Button.Save:
        return "save"
    return "discard" if answer == _Button.Discard else "cancel"


def confirm(parent: QWidget, question: str, verb: str) -> bool:
    box = message_box(parent, question)
    agree = box.addButton(verb, QMessageBox.ButtonRole.AcceptRole)
    box.setDefaultButton(box.addButton(_Button.Cancel))
    box.exec()
    box.deleteLater()
    return box.clickedButton() is agree


def message_box(parent: QWidget, text: str) -> QMessageBox:
    box = QMessageBox(QMessageBox.Icon.Warning, tr("Holgura"), text, _Button.NoButton, parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setStyleSheet(_NO_BUTTON_ICONS)
    return box
