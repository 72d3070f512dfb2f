"""The layers are those of the table in the manual, so the two cannot drift apart."""

import re
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parent.parent
CORE = ROOT / "core" / "holgura"
IMPORT = re.compile(r"^\s*(?:from|import|cimport) ([\w.]+)(?: c?import (\w+))?", re.MULTILINE)
WINDOW_PACKAGES = {"PySide6", "pyqtgraph", "qtawesome", "shiboken6", "holgura_desktop"}


def layer_numbers():
    page = (ROOT / "docs" / "architecture.md").read_text("utf-8")
    rows = re.findall(r"^\| (`.*?`) \|", page, re.MULTILINE)
    return {name: at for at, row in enumerate(rows) for name in re.findall(r"`(\w+)`", row)}


def imports():
    """The part of the core that imports, and the imported module's dotted parts."""
    for path in sorted(CORE.rglob("*")):
        if path.suffix in (".py", ".pyi", ".pyx", ".pxd"):
            part = path.relative_to(CORE).parts[0].partition(".")[0]
            for module, name in IMPORT.findall(path.read_text("utf-8")):
                yield part, [module, name] if module == "holgura" else module.split(".")


def test_the_manual_lists_every_part_of_the_core():
    parts = {part for part, _ in imports()} | {path.stem for path in CORE.glob("*.py")}
    assert parts - {"__init__", "__main__"} == layer_numbers().keys()


def test_each_layer_imports_only_those_before_it():
    layers = layer_numbers()
    pairs = {(part, module[1]) for part, module in imports() if module[0] == "holgura"}
    assert ("solving", "engines") in pairs
    wrong = {
        (part, used)
        for part, used in pairs
        if part in layers and part != used and layers.get(used, len(layers)) >= layers[part]
    }
    assert not wrong


def test_no_source_of_the_core_names_qt():
    assert not {module[0] for _, module in imports()} & WINDOW_PACKAGES


def test_loading_the_whole_core_loads_no_qt():
    script = """
import pkgutil, sys, importlib, holgura
for module in pkgutil.walk_packages(holgura.__path__, "holgura."):
    if not module.name.endswith("__main__"):
        importlib.import_module(module.name)
print(*{name.partition(".")[0] for name in sys.modules})
"""
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert "holgura" in loaded
    assert not WINDOW_PACKAGES.intersection(loaded)
