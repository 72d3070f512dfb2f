"""Tells MiniZinc about Holgura."""

import json
import os
import shutil
import sys
import sysconfig
from pathlib import Path

from holgura.base.errors import FileError, HolguraError
from holgura.base.messages import Message
from holgura.base.vocabulary import system_reason
from holgura.formats.files import replacing
from holgura.version import __version__

# Installed configurations hold this folder's path, so it must stay where it is.
LIBRARY = Path(__file__).parents[2] / "minizinc" / "library"
EXECUTABLE = "fzn-holgura"


def configuration(executable: str) -> str:
    keys = {
        "id": "org.holgura.holgura",
        "name": "Holgura",
        "description": "Holgura's constraint solver",
        "version": __version__,
        "mznlib": str(LIBRARY),
        "executable": executable,
        "tags": ["cp", "int", "float", "set"],
        "stdFlags": ["-a", "-f", "-i", "-n", "-p", "-r", "-s", "-t"],
        "supportsFzn": True,
        "needsSolns2Out": True,
    }
    return json.dumps(keys, indent=1, ensure_ascii=False) + "\n"


def user_solver_folder() -> Path:
    if os.name == "nt" and "APPDATA" in os.environ:
        return Path(os.environ["APPDATA"], "MiniZinc", "solvers")
    return Path.home() / ".minizinc" / "solvers"


def install(folder: Path) -> Path:
    """Writes the solver configuration. Its paths are absolute, so no environment need be active."""
    # The self-contained application keeps its programs side by side.
    is_frozen = hasattr(sys, "frozen")
    programs = os.path.dirname(sys.executable) if is_frozen else sysconfig.get_path("scripts")
    executable = shutil.which(EXECUTABLE, path=programs)
    if (executable := executable or shutil.which(EXECUTABLE)) is None:
        raise HolguraError(
            Message(
                "{executable} was not found; install Holgura again with pip", executable=EXECUTABLE
            )
        )
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise FileError(
            folder, Message("cannot be created: {reason}", reason=system_reason(error))
        ) from None
    with replacing(path := folder / "holgura.msc") as file:
        file.write(configuration(os.path.abspath(executable)).encode())
    return path
