"""What goes into the frozen application, beyond what PyInstaller finds or in spite of it."""

import re
import subprocess
import sys
import sysconfig
from collections.abc import Iterable, Iterator
from pathlib import Path

from run import ROOT

from holgura_desktop.help.notices import Notice, joined, package_notices

# Optional parts of Holgura and of its dependencies. readline is under the GPL.
LEFT_OUT = ("distributed", "dask", "readline", "tkinter", "setuptools", "Cython", "pyximport")

# Every desktop has its own graphics, font and C++ libraries, which its drivers need and which an
# older copy would break. These others may be missing, or may be of another version.
_CARRIED = re.compile(
    r"lib(python3.*|ssl|crypto|ffi|bz2|lzma|z|expat|uuid|mpdec"
    r"|xcb-(cursor|icccm|image|keysyms|render-util|util))\.so"
)
_UNUSED = re.compile(
    r"PySide6/Qt/translations/(?!qtbase_es)"
    r"|PySide6/Qt/plugins/(egldeviceintegrations|generic|networkinformation|tls)/"
    r"|PySide6/Qt/plugins/platforms/libq(eglfs|linuxfb|minimal|vkkhrdisplay|vnc)"
    r"|(.*/)?libQt6EglF|pyqtgraph/examples/"
)
_IMPORT = re.compile(r"^\s*(?:from ([\w.]+) import|import ([\w.]+))", re.MULTILINE)
# Qt and the icon fonts come without the texts of their licences, which Debian keeps here.
_TEXTS = [Path("/usr/share/common-licenses", name) for name in ("LGPL-3", "GPL-3", "Apache-2.0")]


def hidden_modules() -> list[str]:
    """All our own, since many are loaded by name, and whatever the compiled ones import."""
    names = {"gzip", "bz2", "lzma", "highspy", "holgura.sample_models", "holgura_desktop.resources"}
    for folder in (ROOT / "core", ROOT / "desktop"):
        for path in (*folder.rglob("*.py"), *folder.rglob("*.pyx")):
            parts = path.relative_to(folder).with_suffix("").parts
            names.add(".".join(parts).removesuffix(".__init__"))
            if path.suffix == ".pyx":
                names.update(map("".join, _IMPORT.findall(path.read_text("utf-8"))))
    # The tools for translators need Qt's own, which are left out.
    return sorted(names - {"holgura_desktop.translation.refresh"})


def is_wanted(target: str, source: str, kind: str) -> bool:
    """For one of PyInstaller's entries: its place in the application, its origin and its kind."""
    if _UNUSED.match(target):
        return False
    return kind != "BINARY" or _is_from_a_package(source) or bool(_CARRIED.match(target))


def _is_from_a_package(source: str) -> bool:
    return Path(source).is_relative_to(sysconfig.get_path("platlib"))


def all_notices(binaries: Iterable[tuple[str, str, str]]) -> str:
    python = Path(sysconfig.get_path("stdlib"), "LICENSE.txt")
    fonts = Path(sysconfig.get_path("purelib"), "reportlab", "fonts", "bitstream-vera-license.txt")
    libraries = [name for name, _, _ in binaries if _CARRIED.match(name) and "python" not in name]
    notices = [
        *package_notices(),
        Notice(f"Python {sys.version.split()[0]}", _read(python)),
        Notice("Bitstream Vera fonts", _read(fonts)),
        *sorted(set(_library_notices(libraries))),
        *(Notice(path.name, _read(path)) for path in _TEXTS),
    ]
    return joined(notices)


def _library_notices(libraries: Iterable[str]) -> Iterator[Notice]:
    """From the Debian package that each belongs to."""
    for library in libraries:
        query = ["dpkg-query", "--search", f"*/{library}"]
        found = subprocess.run(query, capture_output=True, text=True)
        if package := found.stdout.partition(":")[0]:
            yield Notice(package, _read(Path("/usr/share/doc", package, "copyright")))


def _read(path: Path) -> str:
    return path.read_text("utf-8", "replace")
