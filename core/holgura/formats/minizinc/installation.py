"""Tells MiniZinc about Holgura, and has it flatten models for Holgura."""

import json
import os
import re
import shutil
import subprocess
import sysconfig
import tempfile
from collections.abc import Sequence
from pathlib import Path

from holgura.base.errors import FileError, HolguraError, MissingDataError
from holgura.base.messages import Message
from holgura.base.vocabulary import system_reason
from holgura.formats.compression import decompressed
from holgura.formats.files import FilePath, Warn, decode_text, read_bytes, replacing
from holgura.formats.minizinc.flatzinc_reader import read_flatzinc
from holgura.model import Model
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
    executable = shutil.which(EXECUTABLE, path=sysconfig.get_path("scripts"))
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


def read_minizinc(path: FilePath, data: Sequence[FilePath], warn: Warn) -> Model:
    """Needs the `minizinc` program, but not `install`."""
    if shutil.which("minizinc") is None:
        raise FileError(
            path, Message("opening it needs MiniZinc, and the minizinc program was not found")
        )
    with tempfile.TemporaryDirectory() as folder:
        solver = Path(folder, "holgura.msc")
        solver.write_text(configuration(EXECUTABLE), "utf-8")
        flags = ["--solver", str(solver), "--compile", "--no-output-ozn", "--output-fzn-to-stdout"]
        command = ["minizinc", *flags, *_readable(path, Path(folder, "model.mzn"), warn)]
        for number, file in enumerate(data, 1):
            suffix = ".json" if Path(file).suffix.lower() == ".json" else ".dzn"
            command += _readable(file, Path(folder, f"data-{number}{suffix}"), warn)
        done = subprocess.run(
            command, capture_output=True, encoding="utf-8", errors="replace", cwd=folder
        )
    message = " ".join(done.stderr.split())[:600]
    if done.returncode and "must be defined" in message:
        raise MissingDataError(
            path, Message("the model needs a data file. MiniZinc says: {message}", message=message)
        )
    if done.returncode:
        raise FileError(path, Message("MiniZinc says: {message}", message=message))
    if message:
        warn(Message("MiniZinc says: {message}", message=message))
    return read_flatzinc(done.stdout, path, warn)


def _readable(path: FilePath, copy: Path, warn: Warn) -> list[str]:
    """The arguments that give MiniZinc this file, or a copy if it is not plain UTF-8.

    MiniZinc takes a lone carriage return for no line end, so a comment would swallow the rest.
    """
    original, content = Path(os.path.abspath(path)), read_bytes(path)
    text = re.sub(r"\r(?!\n)", "\n", decode_text(decompressed(content, path), warn, path))
    if not text.strip():
        raise FileError(path, Message("the file is empty"))
    if text.encode() == content and original.suffix == copy.suffix:
        return [str(original)]
    copy.write_bytes(text.encode())
    return [str(copy), "-I", str(original.parent)]
