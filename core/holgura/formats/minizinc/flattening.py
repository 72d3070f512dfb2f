"""Opens a MiniZinc model by having the `minizinc` program flatten it for Holgura."""

import json
import os
import re
import shutil
import subprocess
import tempfile
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from holgura.base.checkpoint import Checkpoint
from holgura.base.errors import FileError, MissingDataError
from holgura.base.messages import Message
from holgura.formats.compression import decompressed
from holgura.formats.files import FilePath, Warn, decode_text, read_bytes
from holgura.formats.minizinc.flatzinc_parser import parse_flatzinc
from holgura.formats.minizinc.flatzinc_reader import Translation
from holgura.formats.minizinc.installation import EXECUTABLE, configuration
from holgura.formats.minizinc.output_model import OutputModel
from holgura.model import Model

_SECONDS_PER_CHECKPOINT = 0.05


def read_minizinc(
    path: FilePath, data: Sequence[FilePath], warn: Warn, checkpoint: Checkpoint
) -> Model:
    """Needs the `minizinc` program, but no installed solver configuration."""
    if shutil.which("minizinc") is None:
        raise FileError(
            path, Message("opening it needs MiniZinc, and the minizinc program was not found")
        )
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (solver := folder / "holgura.msc").write_text(configuration(EXECUTABLE), "utf-8")
        command = [
            "minizinc",
            "--solver",
            str(solver),
            *_readable(path, folder / "model.mzn", warn),
        ]
        for number, file in enumerate(data, 1):
            suffix = ".json" if Path(file).suffix.lower() == ".json" else ".dzn"
            command += _readable(file, folder / f"data-{number}{suffix}", warn)
        files = ["--fzn", str(flat_file := folder / "flat.fzn"), "--ozn", str(folder / "flat.ozn")]
        done = _run([*command, "--compile", *files], folder, checkpoint)
        _pass_on(done, path, warn)
        content = read_bytes(flat_file, checkpoint).decode("utf-8", "replace").encode()
        flat = parse_flatzinc(content, path, checkpoint)

        def ask(flag: str) -> Any:
            with suppress(ValueError):
                return json.loads(_run([*command, flag], folder, checkpoint).stdout)
            return {}

        with suppress(FileNotFoundError):
            OutputModel((folder / "flat.ozn").read_text("utf-8", "replace"), ask).restore(flat)
    return Translation(flat, content, path, warn, checkpoint).model()


def _run(
    command: list[str], folder: Path, checkpoint: Checkpoint
) -> subprocess.CompletedProcess[str]:
    pipe = subprocess.PIPE
    with subprocess.Popen(
        command,
        stdout=pipe,
        stderr=pipe,
        encoding="utf-8",
        errors="replace",
        cwd=folder,
        # Windows would open a console for it in front of the window.
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
    ) as process:
        try:
            while True:
                checkpoint()
                with suppress(subprocess.TimeoutExpired):
                    printed = process.communicate(timeout=_SECONDS_PER_CHECKPOINT)
                    return subprocess.CompletedProcess(command, process.returncode, *printed)
        finally:
            process.kill()


def _pass_on(done: subprocess.CompletedProcess[str], path: FilePath, warn: Warn) -> None:
    message = " ".join(done.stderr.split())[:600]
    if done.returncode and "must be defined" in message:
        raise MissingDataError(
            path, Message("the model needs a data file. MiniZinc says: {message}", message=message)
        )
    if done.returncode:
        raise FileError(path, Message("MiniZinc says: {message}", message=message))
    if message:
        warn(Message("MiniZinc says: {message}", message=message))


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
