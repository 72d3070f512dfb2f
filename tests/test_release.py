"""The parts of packaging that need no build. `.ci/installs` tries the real thing."""

import runpy
import shutil
import subprocess
import sys
import sysconfig
import tarfile
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the application is for Linux")


@pytest.fixture(autouse=True)
def importable(monkeypatch):
    monkeypatch.syspath_prepend(ROOT)


@pytest.fixture
def application(tmp_path):
    (folder := tmp_path / "frozen").mkdir(mode=0o700)
    for program in ("holgura", "holgura-desktop", "fzn-holgura"):
        (folder / program).touch(mode=0o700)
    (folder / "NOTICES.txt").write_text("notices")
    return folder


@pytest.mark.skipif(not shutil.which("dpkg-deb"), reason="needs dpkg")
def test_the_debian_package_has_programs_icon_menu_entry_and_file_type(application, tmp_path):
    from release.debian import write_deb

    deb = write_deb(application, "1.2.3", tmp_path, tmp_path)
    listing = subprocess.check_output(["dpkg-deb", "--contents", deb], text=True).splitlines()
    modes = {line.split()[5]: line.split()[0] for line in listing}
    assert modes["./opt/holgura/"] == "drwxr-xr-x"
    assert modes["./opt/holgura/holgura"] == "-rwxr-xr-x"
    assert any(line.endswith("bin/holgura -> /opt/holgura/holgura") for line in listing)
    for place in ("applications/holgura.desktop", "mime/packages/holgura.xml"):
        assert modes[f"./usr/share/{place}"] == "-rw-r--r--"
    assert "./usr/share/icons/hicolor/scalable/apps/holgura.svg" in modes
    depends = subprocess.check_output(["dpkg-deb", "--field", deb, "Depends"], text=True)
    assert "libegl1" in depends
    assert "python" not in depends


def test_the_archive_unpacks_into_one_folder(application, tmp_path):
    from release.application import write_archive

    path = write_archive(application, "1.2.3", tmp_path)
    with tarfile.open(path) as archive:
        assert {name.split("/")[0] + ".tar.gz" for name in archive.getnames()} == {path.name}


def test_modules_that_are_loaded_by_name_or_from_compiled_code_are_frozen():
    from release.contents import hidden_modules

    wanted = {"holgura.cli.main", "holgura.engines.kernel.propagators.sums", "array", "lzma"}
    assert wanted <= set(hidden_modules())


def test_the_system_keeps_the_libraries_that_its_drivers_share():
    from release.contents import is_wanted

    for name in ("libstdc++.so.6", "libfontconfig.so.1", "libgtk-3.so.0", "libzstd.so.1"):
        assert not is_wanted(name, f"/usr/lib/{name}", "BINARY")
    assert is_wanted("libxcb-cursor.so.0", "/usr/lib/libxcb-cursor.so.0", "BINARY")
    qt = "PySide6/Qt/lib/libQt6Core.so.6"
    assert is_wanted(qt, f"{sysconfig.get_path('platlib')}/{qt}", "BINARY")


@pytest.mark.parametrize("original", ["", "/theirs"])
def test_other_programs_do_not_inherit_the_applications_libraries(original, monkeypatch):
    import holgura_commands

    def child():
        return subprocess.check_output('printf %s "$LD_LIBRARY_PATH"', shell=True, text=True)

    monkeypatch.setenv("LD_LIBRARY_PATH", f"/opt/holgura/_internal:{original}")
    monkeypatch.setenv("LD_LIBRARY_PATH_ORIG", original)
    monkeypatch.setattr(sys, "executable", "/opt/holgura/fzn-holgura")
    monkeypatch.setattr(holgura_commands, "fzn_holgura", child)
    assert runpy.run_path(ROOT / "release" / "entry.py")["main"]() == original
