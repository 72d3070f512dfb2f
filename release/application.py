"""The self-contained application: one folder with its own Python and Qt."""

import platform
import sys
import tarfile
from pathlib import Path

from run import ROOT, execute

PROGRAMS = ("holgura", "holgura-desktop", "fzn-holgura")


def build_application(work: Path) -> Path:
    folders = ["--workpath", str(work / "freezing"), "--distpath", str(work / "frozen")]
    recipe = str(ROOT / "release" / "holgura.spec")
    execute(
        "Freezing the application",
        [sys.executable, "-m", "PyInstaller", "--log-level", "WARN", *folders, recipe],
    )
    folder = work / "frozen" / "holgura"
    (folder / "NOTICES.txt").symlink_to("_internal/holgura_desktop/resources/NOTICES.txt")
    return folder


def write_archive(application: Path, version: str, dist: Path) -> Path:
    name = f"holgura-{version}-linux-{platform.machine()}"
    print("Packing the archive...", flush=True)
    with tarfile.open(path := dist / f"{name}.tar.gz", "w:gz", compresslevel=6) as archive:
        archive.add(application, name, filter=_without_owner)
    return path


def _without_owner(member: tarfile.TarInfo) -> tarfile.TarInfo:
    member.uid = member.gid = 0
    member.uname = member.gname = "root"
    return member
