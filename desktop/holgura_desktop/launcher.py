"""Puts Holgura in a Linux desktop's menu, and makes it the program that opens project files."""

import os
import re
import shutil
import subprocess
import sys
from importlib.resources import files
from pathlib import Path

from holgura.base.errors import FileError, HolguraError
from holgura.base.messages import Message
from holgura.base.vocabulary import system_reason
from holgura.formats.files import replacing

_ENTRY = "holgura.desktop"
# Each resource, and its place in the user's data folder.
_PLACES = {
    _ENTRY: "applications/holgura.desktop",
    "holgura-mime.xml": "mime/packages/holgura.xml",
    "holgura.svg": "icons/hicolor/scalable/apps/holgura.svg",
}
_INDEXERS = {"update-mime-database": "mime", "update-desktop-database": "applications"}


def install_launcher() -> list[str]:
    """Says what was done, a line each."""
    folder = _data_folder()
    for name, place in _PLACES.items():
        content = (files("holgura_desktop.resources") / name).read_bytes()
        if name == _ENTRY:
            content = content.replace(b"Exec=holgura-desktop", os.fsencode(f"Exec={_command()}"))
        path = folder / place
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise FileError(
                path.parent, Message("cannot be created: {reason}", reason=system_reason(error))
            ) from None
        with replacing(path) as file:
            file.write(content)
    return [*(f"Wrote {folder / place}" for place in _PLACES.values()), *_reindex(folder)]


def remove_launcher() -> list[str]:
    """Says what was done, a line each."""
    folder = _data_folder()
    installed = [folder / place for place in _PLACES.values() if (folder / place).exists()]
    if not installed:
        return ["No launcher is installed."]
    for path in installed:
        try:
            path.unlink()
        except OSError as error:
            raise FileError(
                path, Message("cannot be removed: {reason}", reason=system_reason(error))
            ) from None
    return [*(f"Removed {path}" for path in installed), *_reindex(folder)]


def start_again(file: Path | None) -> None:
    """Opens another window, in a process that outlives this one."""
    command = [sys.executable, *_arguments(), *([str(file)] if file else [])]
    # Without this, the frozen application would take the new process for a helper of this one.
    variables = {**os.environ, "PYINSTALLER_RESET_ENVIRONMENT": "1"}
    subprocess.Popen(command, start_new_session=True, env=variables)


def _arguments() -> list[str]:
    """What makes `sys.executable` open the window. In the frozen application, it is the window.

    With `-P`, a script that lies beside the opened file cannot stand in for a module.
    """
    return [] if hasattr(sys, "frozen") else ["-P", "-m", "holgura_desktop"]


def _data_folder() -> Path:
    if sys.platform != "linux":
        raise HolguraError("a launcher can be installed only on Linux")
    chosen = Path(os.environ.get("XDG_DATA_HOME", ""))
    return chosen if chosen.is_absolute() else Path.home() / ".local" / "share"


def _command() -> str:
    """This very Python, since a desktop activates no environment."""
    # The Desktop Entry Specification escapes twice: for the command line, then for the file.
    quoted = re.sub(r'["`$\\]', r"\\\g<0>", sys.executable)
    escaped = quoted.replace("\\", "\\\\").replace("\n", "\\n").replace("%", "%%")
    return " ".join((f'"{escaped}"', *_arguments()))


def _reindex(folder: Path) -> list[str]:
    """Desktops read these programs' indexes, not the files."""
    return [
        f"{program} is missing or failed, so the file manager may not notice the change."
        for program, place in _INDEXERS.items()
        if not shutil.which(program)
        or subprocess.run([program, folder / place], capture_output=True).returncode
    ]
