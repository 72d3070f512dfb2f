"""The wheel for this Python and this system."""

import os
import shutil
import sys
import sysconfig
from pathlib import Path

from run import execute


def build_wheel(dist: Path, work: Path) -> Path:
    # Objects go to a new folder, so that no deleted module or checked build gets into the wheel.
    settings = work / "setup.cfg"
    settings.write_text(f"[build]\nbuild_base = {work / 'objects'}\n".replace("%", "%%"), "utf-8")
    options = ["--quiet", "--disable-pip-version-check", "--no-build-isolation", "--no-deps"]
    execute(
        "Compiling the wheel, which takes several minutes",
        [sys.executable, "-m", "pip", "wheel", *options, "--wheel-dir", str(work / "plain"), "."],
        DIST_EXTRA_CONFIG=str(settings),
        HOLGURA_CHECKED="0",
    )
    (wheel,) = (work / "plain").glob("*.whl")
    if sys.platform == "linux":
        wheel = _made_manylinux(wheel, work / "repaired")
    return Path(shutil.move(wheel, dist / wheel.name))


def _made_manylinux(wheel: Path, folder: Path) -> Path:
    """auditwheel chooses the oldest tag that the symbols in use allow."""
    execute(
        "Checking the wheel against manylinux",
        [sys.executable, "-m", "auditwheel", "repair", "--wheel-dir", str(folder), str(wheel)],
        PATH=os.pathsep.join((sysconfig.get_path("scripts"), os.environ["PATH"])),
    )
    (repaired,) = folder.glob("*.whl")
    return repaired
