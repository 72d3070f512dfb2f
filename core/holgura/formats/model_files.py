"""The formats of other solvers, known by extension. Any other name is a project file."""

import os
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path
from typing import Any

from holgura.base.checkpoint import Checkpoint, never_stop
from holgura.base.errors import FileError
from holgura.base.messages import Message, either
from holgura.formats.compression import COMPRESSIONS, compressed, decompressed
from holgura.formats.files import FilePath, Warn, decode_text, read_bytes, replacing
from holgura.model import Model


@dataclass(frozen=True, slots=True)
class ForeignFormat:
    """`read` takes the file's text, and its path for error messages."""

    extension: str
    title: str
    read: Callable[[str, FilePath, Warn, Checkpoint], Model]
    write: Callable[[Model, Warn], str] | None = None

    @property
    def patterns(self) -> list[str]:
        return [f"*{self.extension}{suffix}" for suffix in ("", *COMPRESSIONS)]


def _deferred(module: str, function: str) -> Callable[..., Any]:
    """A format's module loads on first use, which keeps it out of every other command's start."""
    return lambda *arguments: getattr(import_module(f"holgura.formats.{module}"), function)(
        *arguments
    )


def _read_minizinc(
    _: str, path: FilePath, warn: Warn, checkpoint: Checkpoint, data: Sequence[FilePath] = ()
) -> Model:
    from holgura.formats.minizinc.flattening import read_minizinc

    return read_minizinc(path, data, warn, checkpoint)


MINIZINC = ForeignFormat(
    ".mzn", Message("MiniZinc model"), _read_minizinc, _deferred("minizinc.export", "minizinc_text")
)

FOREIGN_FORMATS = (
    ForeignFormat(
        ".wcsp",
        Message("Weighted constraint problem"),
        _deferred("toulbar2.wcsp_reader", "read_wcsp"),
        _deferred("toulbar2.wcsp_writer", "wcsp_text"),
    ),
    MINIZINC,
    ForeignFormat(
        ".fzn", Message("FlatZinc model"), _deferred("minizinc.flatzinc_reader", "read_flatzinc")
    ),
    ForeignFormat(".col", Message("DIMACS graph"), _deferred("dimacs.graphs", "read_col")),
    ForeignFormat(".clq", Message("DIMACS clique problem"), _deferred("dimacs.graphs", "read_clq")),
    ForeignFormat(".cnf", Message("DIMACS clauses"), _deferred("dimacs.clauses", "read_cnf")),
    ForeignFormat(
        ".wcnf", Message("DIMACS weighted clauses"), _deferred("dimacs.clauses", "read_wcnf")
    ),
    ForeignFormat(
        ".cfn", Message("Cost function network"), _deferred("toulbar2.cfn_reader", "read_cfn")
    ),
    *(
        ForeignFormat(
            ending, Message("Minibex system"), _deferred("minibex.reader", "read_minibex")
        )
        for ending in (".bch", ".mbx")
    ),
    ForeignFormat(
        ".xml", Message("AIspace constraint problem"), _deferred("aispace_reader", "read_aispace")
    ),
)


def uncompressed_name(path: FilePath) -> Path:
    """`a.wcsp` for `folder/a.wcsp.gz`."""
    name = Path(os.path.basename(path))
    return Path(name.stem) if name.suffix.lower() in COMPRESSIONS else name


def foreign_format(path: FilePath) -> ForeignFormat | None:
    extension = uncompressed_name(path).suffix.lower()
    return next((each for each in FOREIGN_FORMATS if each.extension == extension), None)


def read_model(
    path: FilePath, warn: Warn, data: Sequence[FilePath] = (), checkpoint: Checkpoint = never_stop
) -> Model:
    """`checkpoint` is called often, and may raise to give up."""
    foreign = foreign_format(path)
    if data and foreign is not MINIZINC:
        raise FileError(path, Message("only a MiniZinc model takes data files"))
    if foreign is MINIZINC:
        return _read_minizinc("", path, warn, checkpoint, data)
    if foreign is None:
        from holgura.formats.project.reader import read_project

        return read_project(path, warn, checkpoint)
    content = decompressed(read_bytes(path, checkpoint), path, checkpoint)
    return foreign.read(decode_text(content, warn, path), path, warn, checkpoint)


def write_native(model: Model, path: FilePath) -> None:
    """Refuses a name under which the project could not be read back."""
    from holgura.formats.project.writer import write_project

    if foreign := foreign_format(path):
        cause = Message(
            "a project cannot be saved as {extension}; end the name in .holgura",
            extension=foreign.extension,
        )
        raise FileError(path, cause)
    write_project(model, path)


def write_foreign(model: Model, path: FilePath, warn: Warn) -> None:
    foreign = foreign_format(path)
    if foreign is None or foreign.write is None:
        writable = either(each.extension for each in FOREIGN_FORMATS if each.write)
        raise FileError(
            path,
            Message(
                "Holgura does not write this format; end the name in {writable}", writable=writable
            ),
        )
    content = compressed(foreign.write(model, warn).encode(), path)
    with replacing(path) as file:
        file.write(content)
