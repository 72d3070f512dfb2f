#!/usr/bin/env python3
"""Sets Holgura up in .venv, rebuilds whatever has changed, and starts it.

usage: python3 run.py [FILE]                   open the application
       python3 run.py --install-launcher       add it to a Linux desktop's menu
       python3 run.py test [PYTEST ARGUMENTS]  run the tests, without a display
       python3 run.py package                  write a wheel and the application to dist/
"""

# An old Python must get as far as the message that asks for a newer one.
from __future__ import annotations

import compileall
import ctypes
import hashlib
import importlib.util
import os
import shlex
import shutil
import subprocess
import sys
import sysconfig
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parent
TEST_PROCESSES = ("-n", "auto", "--maxprocesses", "4", "--dist", "loadfile")
OLDEST_PYTHON = (3, 11)
COMPILED_SUFFIXES = (".pyx", ".pxd", ".pxi", ".h")

# Each library that Qt takes from a Linux system, with its Debian package.
QT_LIBRARIES = {
    "libEGL.so.1": "libegl1",
    "libGL.so.1": "libgl1",
    "libX11.so.6": "libx11-6",
    "libdbus-1.so.3": "libdbus-1-3",
    "libfontconfig.so.1": "libfontconfig1",
    "libfreetype.so.6": "libfreetype6",
    "libglib-2.0.so.0": "libglib2.0-0",
    "libxkbcommon.so.0": "libxkbcommon0",
    "libzstd.so.1": "libzstd1",
}
# The tests run Qt's translation tools, which need more than the window does.
QT_TOOL_LIBRARIES = {"libgssapi_krb5.so.2": "libgssapi-krb5-2"}
X11_LIBRARIES = {
    "libX11-xcb.so.1": "libx11-xcb1",
    "libxcb-cursor.so.0": "libxcb-cursor0",
    "libxcb-icccm.so.4": "libxcb-icccm4",
    "libxcb-image.so.0": "libxcb-image0",
    "libxcb-keysyms.so.1": "libxcb-keysyms1",
    "libxcb-randr.so.0": "libxcb-randr0",
    "libxcb-render-util.so.0": "libxcb-render-util0",
    "libxcb-shape.so.0": "libxcb-shape0",
    "libxcb-shm.so.0": "libxcb-shm0",
    "libxcb-sync.so.1": "libxcb-sync1",
    "libxcb-xfixes.so.0": "libxcb-xfixes0",
    "libxcb-xkb.so.1": "libxcb-xkb1",
    "libxkbcommon-x11.so.0": "libxkbcommon-x11-0",
}


class SetupError(Exception):
    """Says what is wrong and what to do about it."""


class Need(NamedTuple):
    """Something from the system, and the package that provides it under each package manager."""

    what: str
    apt: str
    dnf: str


def missing_build_tools() -> list[Need]:
    compiler = shlex.split(os.environ.get("CC") or sysconfig.get_config_var("CC") or "cc")[0]
    python = f"python{sysconfig.get_python_version()}"
    missing = []
    if os.name != "nt" and not shutil.which(compiler):
        missing.append(Need("a C compiler", "build-essential", "gcc"))
    if not Path(sysconfig.get_path("include"), "Python.h").exists():
        missing.append(Need("Python's C headers", f"{python}-dev", "python3-devel"))
    if importlib.util.find_spec("ensurepip") is None:
        missing.append(Need("Python's venv module", f"{python}-venv", "python3-pip"))
    return missing


def missing_libraries(libraries: Mapping[str, str]) -> list[Need]:
    missing = []
    for library, package in libraries.items():
        try:
            ctypes.CDLL(library)
        except OSError:
            missing.append(Need(library, package, f"{library}()(64bit)"))
    return missing


def missing_for_qt(on_screen: bool) -> list[Need]:
    if sys.platform != "linux":
        return []
    uses_x11 = on_screen and "DISPLAY" in os.environ
    return missing_libraries({**QT_LIBRARIES, **(X11_LIBRARIES if uses_x11 else {})})


def missing_libraries_for_packaging() -> list[Need]:
    """The application takes its copies of the rarer ones from this system."""
    return missing_libraries({**QT_LIBRARIES, **X11_LIBRARIES}) if sys.platform == "linux" else []


def install_commands(needs: Sequence[Need]) -> list[list[str]]:
    """Empty on a system whose package manager is unknown here."""
    if shutil.which("apt-get"):
        install = ["apt-get", "install", "-y", "--no-install-recommends"]
        return [["apt-get", "update"], [*install, *(need.apt for need in needs)]]
    if shutil.which("dnf"):
        return [["dnf", "install", "-y", *(need.dnf for need in needs)]]
    return [["xcode-select", "--install"]] if sys.platform == "darwin" else []


def may_install() -> bool:
    return sys.platform == "linux" and os.geteuid() == 0


def provide(needs: Sequence[Need]) -> None:
    """Installs the system packages as root. Anyone else is told the command."""
    if not needs:
        return
    lacking = ", ".join(need.what for need in needs)
    commands = install_commands(needs)
    if not commands:
        raise SetupError(f"this system lacks {lacking}; install that and run this again")
    if not may_install():
        advice = " && ".join(f"sudo {shlex.join(command)}" for command in commands)
        raise SetupError(f"this system lacks {lacking}. Run this, then try again:\n  {advice}")
    for command in commands:
        execute(f"Installing {lacking}", command, DEBIAN_FRONTEND="noninteractive")


def execute(doing: str, command: Sequence[str], **variables: str) -> None:
    print(f"{doing}...", flush=True)
    if subprocess.call(command, cwd=ROOT, env={**os.environ, **variables}):
        raise SetupError(f"this command failed, for the reason above:\n  {shlex.join(command)}")


def fingerprint(paths: Iterable[Path], *facts: str) -> str:
    digest = hashlib.sha256(repr(facts).encode())
    for path in sorted(paths):
        digest.update(os.fsencode(path) + b"\0" + path.read_bytes())
    return digest.hexdigest()


class Environment:
    """A virtual environment. A stamp records each step that succeeded, and on what input."""

    def __init__(self, root: Path, name: str = ".venv") -> None:
        self.root, self.name = root, name
        self.folder = root / name
        self.scripts = self.folder / ("Scripts" if os.name == "nt" else "bin")
        self.python = str(self.scripts / "python")

    def prepare(self, extras: Sequence[str]) -> None:
        self.furnish(extras)
        self._build()
        # Python may be told not to keep bytecode, and then every start takes twice as long.
        for folder in ("core", "desktop"):
            compileall.compile_dir(self.root / folder, quiet=2)

    def furnish(self, extras: Sequence[str]) -> None:
        """Installs all that Holgura needs, but not Holgura."""
        if not self._works():
            provide(missing_build_tools())
            create = [sys.executable, "-m", "venv", "--clear", str(self.folder)]
            execute(f"Creating {self.name}", create)
        self._install_requirements(extras)

    def _works(self) -> bool:
        """Not after an interrupted creation, or once its Python has been removed."""
        probe = [self.python, "-c", "import pip"]
        try:
            return subprocess.run(probe, capture_output=True).returncode == 0
        except OSError:
            return False

    def _install_requirements(self, extras: Sequence[str]) -> None:
        import tomllib

        settings = tomllib.loads((self.root / "pyproject.toml").read_text("utf-8"))
        project = settings["project"]
        requirements = [*settings["build-system"]["requires"], *project["dependencies"]]
        for extra in extras:
            requirements += project["optional-dependencies"][extra]
        step, wanted = "-".join(("requirements", *extras)), fingerprint([], *requirements)
        if not self._is_done(step, wanted):
            self._pip("Installing Python packages", *requirements)
            self._record(step, wanted)

    def _build(self) -> None:
        files = (self.root / "core").rglob("*")
        sources = [path for path in files if path.suffix in COMPILED_SUFFIXES]
        recipe = fingerprint(
            [self.root / "setup.py", self.root / "pyproject.toml"],
            *(os.environ.get(name, "") for name in ("HOLGURA_CHECKED", "HOLGURA_PORTABLE")),
        )
        code = fingerprint(sources)
        installed = self._is_done("install", recipe)
        if installed and self._is_done("compile", code) and all(map(_is_built, sources)):
            return
        provide(missing_build_tools())
        # A build that fails half way must not pass for the one before it.
        self._record("compile", "")
        if installed:
            execute("Compiling what changed", [self.python, "setup.py", "-q", "build_ext", "-i"])
        else:
            self._record("install", "")
            shutil.rmtree(self.root / "build", ignore_errors=True)
            options = ("--no-build-isolation", "--no-deps", "--editable", ".")
            self._pip("Compiling Holgura, which takes a few minutes", *options)
            self._record("install", recipe)
        self._record("compile", code)

    def _pip(self, doing: str, *arguments: str) -> None:
        quietly = ("--quiet", "--disable-pip-version-check")
        execute(doing, [self.python, "-m", "pip", "install", *quietly, *arguments])

    def _is_done(self, step: str, wanted: str) -> bool:
        stamp = self.folder / f"{step}.stamp"
        return stamp.exists() and stamp.read_text() == wanted

    def _record(self, step: str, done: str) -> None:
        (self.folder / f"{step}.stamp").write_text(done)


def _is_built(source: Path) -> bool:
    modules = source.parent.glob(f"{source.stem}.*")
    return source.suffix != ".pyx" or any(each.suffix in (".so", ".pyd") for each in modules)


def package() -> int:
    """In an environment of its own, so that no tool for testing gets into the application."""
    provide([*missing_build_tools(), *missing_libraries_for_packaging()])
    environment = Environment(ROOT, "build/packaging")
    environment.furnish(("package",))
    return subprocess.call([environment.python, "-m", "release"], cwd=ROOT)


def launch(arguments: Sequence[str]) -> int:
    if sys.version_info < OLDEST_PYTHON:
        raise SetupError("Holgura needs Python {}.{} or later".format(*OLDEST_PYTHON))
    if list(arguments) == ["package"]:
        return package()
    testing = bool(arguments) and arguments[0] == "test"
    provide(missing_for_qt(on_screen=not testing))
    if testing and sys.platform == "linux":
        provide(missing_libraries(QT_TOOL_LIBRARIES))
    environment = Environment(ROOT)
    environment.prepare(("test", "lint") if testing else ())
    if testing:
        command = [environment.python, "-m", "pytest", *TEST_PROCESSES, *arguments[1:]]
        variables = {**os.environ, "QT_QPA_PLATFORM": "offscreen"}
        return subprocess.call(command, cwd=ROOT, env=variables)
    displays = {"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"}
    opens_window = not any(argument.startswith("--") for argument in arguments)
    if opens_window and sys.platform == "linux" and displays.isdisjoint(os.environ):
        command_line = environment.scripts / "holgura"
        raise SetupError(f"there is no display for the window; {command_line} works without one")
    return subprocess.call([str(environment.scripts / "holgura-desktop"), *arguments])


def main(arguments: Sequence[str]) -> int:
    if arguments and arguments[0] in ("-h", "--help"):
        print(__doc__)
        return 0
    try:
        return launch(arguments)
    except (SetupError, OSError) as error:
        print(f"run.py: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
