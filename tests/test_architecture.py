"""The layers are those of the table in the manual, so the two cannot drift apart."""

import ast
import re
import subprocess
import sys
from functools import cache
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
CORE = ROOT / "core" / "holgura"
WINDOW = ROOT / "desktop" / "holgura_desktop"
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


@cache
def import_graph(package):
    """What each module imports from its package, in functions and for type checking too.

    A stub and a `cimport` only declare a compiled module's types, as C headers do.
    """
    paths = [path for path in package.rglob("*") if path.suffix in (".py", ".pyx")]
    names = {
        path: ".".join(path.relative_to(package.parent).with_suffix("").parts).removesuffix(
            ".__init__"
        )
        for path in paths
    }
    graph = {name: set() for name in names.values()}
    for path, name in names.items():
        for module, member in imported(path):
            used = f"{module}.{member}" if f"{module}.{member}" in graph else module
            if used in graph and used != name:
                graph[name].add(used)
    return graph


def imported(path):
    text = path.read_text("utf-8")
    if path.suffix == ".pyx":
        yield from IMPORT.findall(re.sub(r"(?m)^.*\bcimport\b.*", "", text))
        return
    for node in ast.walk(ast.parse(text)):
        if isinstance(node, ast.ImportFrom):
            assert not node.level, f"{path} has a relative import, which these tests cannot follow"
            yield from ((node.module, each.name) for each in node.names)
        elif isinstance(node, ast.Import):
            yield from ((each.name, "") for each in node.names)


def circle_in(graph):
    try:
        TopologicalSorter(graph).prepare()
    except CycleError as error:
        return error.args[1]
    return None


@pytest.mark.parametrize("package", [CORE, WINDOW], ids=lambda path: path.name)
def test_no_modules_import_each_other_in_a_circle(package):
    assert circle_in(import_graph(package)) is None


def test_a_circle_is_found_through_functions_and_type_checking(tmp_path):
    package = tmp_path / "toy"
    package.mkdir()
    (package / "a.py").write_text("def f():\n    from toy import b\n")
    (package / "b.py").write_text("if TYPE_CHECKING:\n    from toy.a import f\n")
    assert set(circle_in(import_graph(package))) == {"toy.a", "toy.b"}


def test_only_the_application_imports_the_main_window():
    graph = import_graph(WINDOW)
    users = {name for name, used in graph.items() if "holgura_desktop.main_window" in used}
    assert users == {"holgura_desktop.application"}


def test_the_shell_and_what_is_common_know_no_part_of_the_window():
    lower = ("translation", "common", "shell")
    for name, used in import_graph(WINDOW).items():
        if (part := name.partition(".")[2].partition(".")[0]) in lower:
            allowed = lower[: lower.index(part) + 1]
            assert {each.split(".")[1] for each in used if "." in each} <= set(allowed), name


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
