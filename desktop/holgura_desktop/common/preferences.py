"""What the window remembers between starts."""

import os
from collections.abc import Sequence
from pathlib import Path
from typing import cast, get_args

from PySide6.QtCore import QByteArray, QSettings, QStandardPaths

from holgura_desktop.common.text_size import TEXT_SIZES
from holgura_desktop.common.theme import ThemeName
from holgura_desktop.translation.languages import LANGUAGE_NAMES, LanguageChoice

MOST_RECENT_FILES = 8


def default_folder() -> Path:
    location = QStandardPaths.StandardLocation.GenericDataLocation
    standard = Path(QStandardPaths.writableLocation(location), "holgura")
    return Path(os.environ.get("HOLGURA_PROFILE") or standard)


class Preferences:
    def __init__(self, folder: Path) -> None:
        self.recovery_folder = folder / "recovery"
        self._store = QSettings(str(folder / "window.ini"), QSettings.Format.IniFormat)

    @property
    def theme(self) -> ThemeName:
        name = self._store.value("theme")
        return cast(ThemeName, name) if name in get_args(ThemeName) else "system"

    @theme.setter
    def theme(self, name: ThemeName) -> None:
        self._store.setValue("theme", name)

    @property
    def language(self) -> LanguageChoice:
        stored = self._store.value("language")
        return next((known for known in LANGUAGE_NAMES if known == stored), "system")

    @language.setter
    def language(self, choice: LanguageChoice) -> None:
        self._store.setValue("language", choice)
        self._store.sync()

    @property
    def text_size(self) -> int:
        stored = str(self._store.value("text_size"))
        return next((size for size in TEXT_SIZES if str(size) == stored), TEXT_SIZES[0])

    @text_size.setter
    def text_size(self, percent: int) -> None:
        self._store.setValue("text_size", percent)

    @property
    def exports_on_white(self) -> bool:
        return str(self._store.value("picture_background")) != "theme"

    @exports_on_white.setter
    def exports_on_white(self, white: bool) -> None:
        self._store.setValue("picture_background", "white" if white else "theme")

    @property
    def recent_files(self) -> list[Path]:
        stored = self._store.value("recent")
        # An INI file cannot tell a list of one from a single text.
        listed = stored if isinstance(stored, list) else [stored]
        return [Path(each) for each in listed if each and isinstance(each, str)]

    @property
    def last_folder(self) -> Path | None:
        """Of the file last chosen to open or saved, even if it could not be read."""
        stored = self._store.value("folder")
        return Path(stored) if isinstance(stored, str) and Path(stored).is_dir() else None

    def remember_folder(self, folder: Path) -> None:
        self._store.setValue("folder", str(folder))

    def remember_file(self, path: Path) -> None:
        self.remember_folder(path.parent)
        paths = [path, *(each for each in self.recent_files if each != path)]
        self._store.setValue("recent", [str(each) for each in paths[:MOST_RECENT_FILES]])
        self._store.sync()

    def choice(self, key: str, choices: Sequence[str]) -> str:
        """The one last chosen, or else the first."""
        stored = self._store.value(key)
        return next((each for each in choices if each == stored), choices[0])

    def set_choice(self, key: str, choice: str) -> None:
        self._store.setValue(key, choice)

    def blob(self, key: str) -> QByteArray:
        stored = self._store.value(key)
        return stored if isinstance(stored, QByteArray) else QByteArray()

    def set_blob(self, key: str, blob: QByteArray) -> None:
        self._store.setValue(key, blob)
        self._store.sync()
