"""The licences of Holgura and of all that it runs on, as the installed packages state them."""

import re
from contextlib import suppress
from importlib import metadata
from importlib.resources import files
from typing import NamedTuple

# The self-contained application has this resource, which also covers its Python and libraries.
BUNDLED = "NOTICES.txt"

_LICENCE_FILE = re.compile(r"(?i)\.(dist|egg)-info/.*(licen[cs]e|copying|notice)")
# What these packages hold of other people's work, and their own licence files leave out.
_ADDITIONS = {
    "pyside6-essentials": (
        "Qt and Qt for Python are copyright The Qt Company Ltd. and other contributors. Holgura "
        "uses them unchanged, under the GNU Lesser General Public License, version 3. They are "
        "separate libraries, which you may replace with your own. Their source, and the notices "
        "of the work that Qt includes, are at https://download.qt.io and "
        "https://doc.qt.io/qt-6/licenses-used-in-qt.html."
    ),
    "qtawesome": (
        "The icon fonts are Material Design Icons and Remix Icon (Apache License 2.0), Font "
        "Awesome and Elusive Icons (SIL Open Font License 1.1), Phosphor (MIT License), and "
        "Microsoft's Codicons (Creative Commons Attribution 4.0)."
    ),
}


class Notice(NamedTuple):
    title: str
    text: str


def notices_text() -> str:
    bundled = files("holgura_desktop.resources") / BUNDLED
    return bundled.read_text("utf-8") if bundled.is_file() else joined(package_notices())


def joined(notices: list[Notice]) -> str:
    """A list of the titles, and then each notice in full."""
    contents = "\n".join(notice.title for notice in notices)
    sections = (f"{title}\n{'=' * 72}\n{text.strip()}" for title, text in notices if text.strip())
    return "\n\n\n".join((contents, *sections)) + "\n"


def package_notices() -> list[Notice]:
    """Holgura's own comes first."""
    found: dict[str, metadata.Distribution] = {}
    _gather("holgura", found)
    order = sorted(found, key=lambda name: (name != "holgura", name))
    return [_notice(found[name], _ADDITIONS.get(name, "")) for name in order]


def _gather(name: str, found: dict[str, metadata.Distribution]) -> None:
    key = re.sub(r"[-_.]+", "-", name).lower()
    # A package that only another system needs is not installed.
    with suppress(metadata.PackageNotFoundError):
        if key not in found:
            found[key] = metadata.distribution(name)
            for requirement in found[key].requires or ():
                if not re.search(r"\bextra\s*==", requirement):
                    _gather(re.split(r"[^\w.-]", requirement)[0], found)


def _notice(package: metadata.Distribution, addition: str) -> Notice:
    stated = package.metadata.get_all("License-Expression") or package.metadata.get_all("License")
    licence = stated[0].strip() if stated else ""
    is_name = 0 < len(licence) <= 60 and "\n" not in licence
    texts = [
        path.read_binary().decode("utf-8", "replace")
        for path in package.files or ()
        if _LICENCE_FILE.search(path.as_posix())
    ]
    title = f"{package.name} {package.version}" + (f" ({licence})" if is_name else "")
    return Notice(title, "\n\n".join(filter(None, (addition, *(texts or [licence])))))
