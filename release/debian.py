"""The application as a Debian package, with its icon, its menu entry and its file type."""

import os
import platform
import shutil
import subprocess
from pathlib import Path

from run import QT_LIBRARIES, ROOT, X11_LIBRARIES, execute

from release.application import PROGRAMS

HOME = Path("opt/holgura")
# dpkg's triggers index the menu, the types and the icons, so the package needs no scripts.
_RESOURCES = {
    "holgura.desktop": "usr/share/applications/holgura.desktop",
    "holgura-mime.xml": "usr/share/mime/packages/holgura.xml",
    "holgura.svg": "usr/share/icons/hicolor/scalable/apps/holgura.svg",
}
_CONTROL = """\
Package: holgura
Version: {version}
Architecture: {architecture}
Maintainer: The Holgura authors
Installed-Size: {kibibytes}
Depends: {depends}
Recommends: shared-mime-info, hicolor-icon-theme, libcups2, libwayland-cursor0, libwayland-egl1
Suggests: minizinc
Section: science
Priority: optional
Description: plans and solves problems whose rules cannot all be met
 Holgura turns a spreadsheet into a rota, a seating plan, a timetable or a set
 of routes, and explains which rules had to bend. It also draws and solves
 networks of hard and soft constraints. It brings its own Python and Qt.
"""


def write_deb(application: Path, version: str, dist: Path, work: Path) -> Path:
    architecture = subprocess.check_output(["dpkg", "--print-architecture"], text=True).strip()
    lay_out(application, version, architecture, tree := work / "debian")
    path = dist / f"holgura_{version}_{architecture}.deb"
    options = ["--root-owner-group", "-Zxz", "-z1"]
    execute("Packing the Debian package", ["dpkg-deb", *options, "--build", str(tree), str(path)])
    return path


def lay_out(application: Path, version: str, architecture: str, tree: Path) -> None:
    shutil.copytree(application, tree / HOME, symlinks=True)
    for program in PROGRAMS:
        _place(tree / "usr/bin" / program).symlink_to("/" / HOME / program)
    for name, place in _RESOURCES.items():
        shutil.copyfile(ROOT / "resources" / name, _place(tree / place))
    shutil.copyfile(application / "NOTICES.txt", _place(tree / "usr/share/doc/holgura/copyright"))
    size = sum(path.lstat().st_size for path in tree.rglob("*"))
    control = _CONTROL.format(
        version=version, architecture=architecture, kibibytes=size // 1024, depends=_depends()
    )
    _place(tree / "DEBIAN/control").write_text(control, "utf-8")
    # The builder's own umask must not keep other users out.
    for path in (tree, *tree.rglob("*")):
        if not path.is_symlink():
            path.chmod(0o755 if path.is_dir() or os.access(path, os.X_OK) else 0o644)


def _depends() -> str:
    """The application's Python was linked with this system's C library, and needs no older one."""
    libraries = (*QT_LIBRARIES.values(), *X11_LIBRARIES.values())
    own = (f"libc6 (>= {platform.libc_ver()[1]})", "libstdc++6", "fonts-dejavu-core")
    return ", ".join((*own, *libraries))


def _place(path: Path) -> Path:
    path.parent.mkdir(parents=True, exist_ok=True)
    return path
