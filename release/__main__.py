"""Writes the wheel and, on Debian or Ubuntu, the self-contained application to dist/."""

import shutil
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from run import ROOT, SetupError, execute

from release.application import build_application, write_archive
from release.debian import write_deb
from release.wheel import build_wheel


def build_all(dist: Path, work: Path) -> list[Path]:
    wheel = build_wheel(dist, work)
    if sys.platform != "linux" or not shutil.which("dpkg-deb"):
        print("The application can be built only on Debian and its relatives, such as Ubuntu.")
        return [wheel]
    # The application is frozen from the wheel, so that the two hold the same code.
    install = [sys.executable, "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    execute("Installing the wheel", [*install, "--force-reinstall", "--no-deps", str(wheel)])
    application = build_application(work)
    version = wheel.name.split("-")[1]
    archive = write_archive(application, version, dist)
    return [wheel, archive, write_deb(application, version, dist, work)]


def main() -> int:
    dist = ROOT / "dist"
    dist.mkdir(exist_ok=True)
    try:
        with TemporaryDirectory(dir=ROOT / "build") as work:
            written = build_all(dist, Path(work))
    except SetupError as error:
        print(f"run.py: {error}", file=sys.stderr)
        return 1
    for path in written:
        print(f"Wrote {path.relative_to(ROOT)} ({path.stat().st_size / 1e6:.0f} MB)")
    return 0


if __name__ == "__main__":
    sys.exit(main())
