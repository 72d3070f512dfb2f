# PyInstaller's recipe. It runs as Python, with PyInstaller's classes and folders already defined.
import sys
from pathlib import Path

from PyInstaller.utils.hooks import collect_data_files

sys.path.append(str(Path(SPECPATH).parent))

from holgura_desktop.help.notices import BUNDLED
from release import contents
from release.application import PROGRAMS

found = Analysis(
    [str(Path(SPECPATH, "entry.py"))],
    hiddenimports=contents.hidden_modules(),
    datas=[
        *collect_data_files("holgura", excludes=["**/*.pyi", "**/*.pyx", "**/*.pxd", "**/*.h"]),
        *collect_data_files("holgura_desktop", excludes=["**/*.ts"]),
        # A PDF is set in these where the system has no fonts.
        *collect_data_files("reportlab", includes=["fonts/Vera.ttf", "fonts/VeraBd.ttf"]),
    ],
    excludes=list(contents.LEFT_OUT),
    # As loose files, the modules are stored once for the three programs.
    noarchive=True,
)
binaries = [entry for entry in found.binaries if contents.is_wanted(*entry)]
datas = [entry for entry in found.datas if contents.is_wanted(*entry)]

notices = Path(workpath, BUNDLED)
notices.write_text(contents.all_notices(binaries), "utf-8")
datas.append((f"holgura_desktop/resources/{BUNDLED}", str(notices), "DATA"))

modules = PYZ(found.pure)
programs = [EXE(modules, found.scripts, exclude_binaries=True, name=name) for name in PROGRAMS]
COLLECT(*programs, binaries, datas, name="holgura")
